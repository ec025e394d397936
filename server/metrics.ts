import { MetricSet } from '../worker/monitoring/metric-set';

const SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300];

/** A route is a pattern such as /v1/jobs/:id, so no label holds anything that a client chose. */
export class ServerMetrics extends MetricSet {
  private readonly requests = this.counter('http_requests_total', 'Requests that ended.', {
    method: [],
    route: [],
    status: [],
  });
  private readonly seconds = this.histogram(
    'http_request_duration_seconds',
    'Time to answer a request that does not follow a job.',
    SECONDS,
    { method: [], route: [] },
  );
  private readonly uploaded = this.counter('http_upload_bytes_total', 'Bytes of uploaded files.');
  private readonly followers = this.gauge('http_followers', 'Open event streams, and requests that wait for a job.');

  /** `seconds` is missing for a request that was asked to take its time. */
  countRequest(method: string, route: string, status: number, seconds: number | undefined): void {
    this.requests.inc({ method, route, status });
    if (seconds !== undefined) this.seconds.observe({ method, route }, seconds);
  }

  countUpload(bytes: number): void {
    this.uploaded.inc(bytes);
  }

  countFollowers(change: 1 | -1): void {
    this.followers.inc(change);
  }

  render(): Promise<string> {
    return this.registry.metrics();
  }
}

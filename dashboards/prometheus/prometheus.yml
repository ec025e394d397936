global:
  scrape_interval: 5s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: biconnect
    # Docker's DNS answers a service's name with the address of each of its containers, however many there are.
    dns_sd_configs:
      - names: [worker]
        type: A
        port: 9464
        refresh_interval: 5s

  - job_name: biconnect-server
    authorization:
      credentials_file: /server/token
    dns_sd_configs:
      - names: [server]
        type: A
        port: 8080
        refresh_interval: 5s

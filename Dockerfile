FROM node:22.19.0-alpine3.22 AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npx tsc --noCheck --declaration false && node scripts/build-console.js && node scripts/link.js && npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM node:22.19.0-alpine3.22
WORKDIR /app
ENV NODE_ENV=production
COPY --from=build /app/package.json /app/LICENSE ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
USER node
EXPOSE 9464
# Docker passes the host's proxy settings in, and BusyBox's wget would use them even for loopback.
HEALTHCHECK --interval=10s --timeout=5s --start-period=20s CMD ["wget", "-Y", "off", "-q", "-O", "/dev/null", "http://127.0.0.1:9464/readyz"]
ENTRYPOINT ["node", "/app/dist/cli/main.js"]
CMD ["worker", "--metrics-host", "0.0.0.0"]

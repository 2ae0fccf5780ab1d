FROM node:22-slim AS build
WORKDIR /app
COPY . .
# The optional packages left out here are the embedded Postgres, which this image does not use.
RUN npm ci && npm prune --omit=dev --omit=optional --ignore-scripts

FROM node:22-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY migrations migrations
COPY templates templates
USER node
ENV HOST=0.0.0.0
EXPOSE 3000
CMD ["node", "dist/cli.js", "serve"]

catalogue:
  url: http://127.0.0.1:8081

# All of this is optional.
volley:
  cache.memory.max-size: 16MiB
  origin:
    catalogue:
      url: ${catalogue.url}
      timeout: 30s
      retry.max: 1
      breaker: true
      header:
        X-Caller: prices

management.endpoints.web.exposure.include: health,metrics

apiVersion: 1

datasources:
  - name: flowsift
    uid: flowsift-prometheus
    type: prometheus
    access: proxy
    url: http://127.0.0.1:9090
    jsonData:
      # Prometheus's scrape interval. Grafana derives the window of each rate from it.
      timeInterval: 15s

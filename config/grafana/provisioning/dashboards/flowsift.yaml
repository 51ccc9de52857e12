apiVersion: 1

providers:
  - name: flowsift
    type: file
    options:
      path: /var/lib/grafana/dashboards

global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - rules.yml

scrape_configs:
  # FlowsiftDown finds the sensors by this job name.
  - job_name: flowsift
    static_configs:
      # One entry for each sensor.
      - targets: ["127.0.0.1:10480"]
        labels:
          sensor: border

# Scrapes a link that runs with the default --http-port:
#   prometheus --config.file=config/prometheus.yml --web.listen-address=127.0.0.1:9090
# scmlink net has only the first port. For more links, add their ports, and give each link a --name.
global:
  scrape_interval: 2s
  evaluation_interval: 2s

rule_files:
  - prometheus-alerts.yml

scrape_configs:
  - job_name: scmlink
    static_configs:
      - targets: ["127.0.0.1:9401"]
        labels: {node: transmitter}
      - targets: ["127.0.0.1:9402"]
        labels: {node: channel}
      - targets: ["127.0.0.1:9403"]
        labels: {node: receiver}

# For `promtool test rules`. Every fault starts after two quiet minutes.
rule_files:
  - ../../../../config/prometheus-alerts.yml
evaluation_interval: 10s
tests:
  - interval: 10s
    input_series:
      - {series: 'up{job="scmlink",node="channel"}', values: "1x12 0x24"}
      - {series: 'scmlink_peer_connected{node="receiver"}', values: "1x12 0x24"}
      - {series: 'scmlink_ring_fill_ratio{node="transmitter"}', values: "1x36"}
      - {series: 'scmlink_frames_total{node="transmitter"}', values: "0+100x12 1200x24"}
      - {series: 'scmlink_bit_errors_total{part="spatial"}', values: "0+8x12 96+50x24"}
      - {series: 'scmlink_bit_errors_total{part="symbol"}', values: "0x36"}
      - {series: 'scmlink_bit_decisions_total{part="spatial"}', values: "0+500x36"}
      - {series: 'scmlink_bit_decisions_total{part="symbol"}', values: "0+500x36"}
      - {series: "scmlink_pacing_lag_seconds", values: "0.01x12 1x24"}
      - {series: "scmlink_packets_dropped_total", values: "0x12 0+5x24"}
      - {series: 'scmlink_frames_rejected_total{node="channel"}', values: "0x12 1x24"}
    promql_expr_test:
      - expr: ALERTS
        eval_time: 2m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 5m
        exp_samples:
          - {labels: '{alertname="ScmlinkNodeDown"}', value: 1}
          - {labels: '{alertname="ScmlinkPeerLost"}', value: 1}
          - {labels: '{alertname="ScmlinkStalled"}', value: 1}
          - {labels: '{alertname="ScmlinkHighBer"}', value: 1}
          - {labels: '{alertname="ScmlinkCannotKeepUp"}', value: 1}
          - {labels: '{alertname="ScmlinkDroppingPackets"}', value: 1}
          - {labels: '{alertname="ScmlinkStrayTraffic"}', value: 1}

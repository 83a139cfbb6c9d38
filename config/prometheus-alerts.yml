# Alerts for a link that is meant to stay up. The BER and packet thresholds are examples; set your own.
groups:
  - name: scmlink
    rules:
      - alert: ScmlinkNodeDown
        expr: up{job="scmlink"} == 0
        for: 30s
        annotations:
          summary: "The {{ $labels.node }} does not answer"
      - alert: ScmlinkPeerLost
        expr: scmlink_peer_connected == 0
        for: 15s
        annotations:
          summary: "The {{ $labels.node }} is cut off from its peers"
      - alert: ScmlinkStalled
        expr: scmlink_ring_fill_ratio{node="transmitter"} == 1 and rate(scmlink_frames_total[30s]) == 0
        for: 15s
        annotations:
          summary: "Data is waiting, but no frames move"
      - alert: ScmlinkHighBer
        expr: >
          sum without (part) (rate(scmlink_bit_errors_total[1m]))
          / sum without (part) (rate(scmlink_bit_decisions_total[1m])) > 0.01
        for: 1m
        annotations:
          summary: "The BER is above 1e-2"
      - alert: ScmlinkCannotKeepUp
        expr: scmlink_pacing_lag_seconds > 0.5
        for: 30s
        annotations:
          summary: "The link runs slower than its --rate"
      - alert: ScmlinkDroppingPackets
        expr: rate(scmlink_packets_dropped_total[1m]) > 0
        for: 30s
        annotations:
          summary: "UDP arrives faster than the link can carry it"
      - alert: ScmlinkStrayTraffic
        expr: increase(scmlink_frames_rejected_total[5m]) > 0
        annotations:
          summary: "The {{ $labels.node }} rejected bytes on its data port"

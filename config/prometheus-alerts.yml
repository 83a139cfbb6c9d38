# Alerts for links that are meant to stay up. Each keeps the labels link and direction. The thresholds are examples; set your own.
groups:
  - name: scmlink
    rules:
      - alert: ScmlinkNodeDown
        expr: up{job="scmlink"} == 0
        for: 30s
        annotations:
          summary: "The {{ $labels.node }} at {{ $labels.instance }} does not answer ({{ $labels.link }} {{ $labels.direction }})"
      - alert: ScmlinkPeerLost
        expr: scmlink_peer_connected == 0
        for: 15s
        annotations:
          summary: "The {{ $labels.node }} is cut off from its peers ({{ $labels.link }} {{ $labels.direction }})"
      # A link with HARQ sends frames however stuck it is, so only deliveries count.
      - alert: ScmlinkStalled
        expr: max_over_time(scmlink_waiting_bytes[10s]) > 0 and rate(scmlink_acknowledged_bytes_total[30s]) == 0
        for: 15s
        annotations:
          summary: "Data is waiting, and nothing is delivered ({{ $labels.link }} {{ $labels.direction }})"
      # With FEC the BER after it counts. A link with feedback delivers no wrong bit, and its first transmissions are meant to fail.
      - alert: ScmlinkHighBer
        expr: >
          (
            rate(scmlink_decoded_bit_errors_total[1m]) / rate(scmlink_decoded_bit_decisions_total[1m]) > 0.01
            or (
              sum without (part) (rate(scmlink_bit_errors_total[1m]))
              / sum without (part) (rate(scmlink_bit_decisions_total[1m])) > 0.01
              unless scmlink_decoded_bit_decisions_total
            )
          ) unless scmlink_blocks_total
        for: 1m
        annotations:
          summary: "Over 1 % of the delivered bits are wrong ({{ $labels.link }} {{ $labels.direction }})"
      - alert: ScmlinkLosingPackets
        expr: rate(scmlink_packet_errors_total[1m]) / rate(scmlink_packets_total[1m]) > 0.02
        for: 30s
        annotations:
          summary: "Over 2 % of the packets are lost on the air ({{ $labels.link }} {{ $labels.direction }})"
      # TCP finds the rate of a link by making it drop a few.
      - alert: ScmlinkDroppingPackets
        expr: rate(scmlink_packets_dropped_total[1m]) > 0.02 * rate(scmlink_packets_total[1m])
        for: 30s
        annotations:
          summary: "The queue drops packets, as more arrive than the link can carry ({{ $labels.link }} {{ $labels.direction }})"
      - alert: ScmlinkLatePackets
        expr: >
          histogram_quantile(0.9, rate(scmlink_packet_delay_seconds_bucket[1m])) > 0.5
          or scmlink_queue_age_seconds > 0.5
        for: 30s
        annotations:
          summary: "Packets take over half a second ({{ $labels.link }} {{ $labels.direction }})"
      - alert: ScmlinkLateFrames
        expr: rate(scmlink_frames_late_total[1m]) / rate(scmlink_frames_total[1m]) > 0.05
        for: 30s
        annotations:
          summary: "The machine delivers over 5 % of the frames late ({{ $labels.link }} {{ $labels.direction }})"
      - alert: ScmlinkCannotKeepUp
        expr: scmlink_pacing_lag_seconds > 0.5
        for: 30s
        annotations:
          summary: "The machine falls behind real time or --rate ({{ $labels.link }} {{ $labels.direction }})"
      - alert: ScmlinkStrayTraffic
        expr: increase(scmlink_frames_rejected_total[5m]) > 0
        annotations:
          summary: "The {{ $labels.node }} rejected bytes on its data port ({{ $labels.link }} {{ $labels.direction }})"

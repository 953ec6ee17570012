groups:
  - name: floorwatch
    rules:
      - alert: FloorwatchNotProcessing
        expr: max(floorwatch_processing) < 1 or absent(floorwatch_processing)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No Floorwatch instance is processing, so the market is not being watched.
      - alert: FloorwatchStalled
        expr: max(floorwatch_stalled_seconds) > 30
        labels: {severity: critical}
        annotations:
          summary: No work has got through for {{ $value }} s. `/health` gives the cause.
      - alert: FloorwatchWarning
        expr: max(floorwatch_warnings) > 0
        labels: {severity: warning}
        annotations:
          summary: Something needs seeing to, such as a disk that is nearly full. `/health` says what.
      - alert: FloorwatchBehind
        # A record of the journal or of the activity holds up to a thousand entries.
        expr: max by (stage) (floorwatch_lag_records{stage="sequencer"} > 100000 or floorwatch_lag_records{stage!="sequencer"} > 500)
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The {{ $labels.stage }} is {{ $value }} records behind."
      - alert: FloorwatchSlow
        expr: histogram_quantile(0.99, sum by (le) (rate(floorwatch_latency_seconds_bucket[5m]))) > 2.5
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: One event in a hundred takes over 2.5 s to reach the engine.
      - alert: FloorwatchDeadLetters
        expr: sum(increase(floorwatch_dead_letters_total[10m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Records were refused and not examined. `floorwatch tail dead-letters --from-start` says why.
      - alert: FloorwatchRuleSetAside
        expr: sum(increase(floorwatch_alerts_total{rule="engine.rule-failure"}[1h])) > 0
        labels: {severity: critical}
        annotations:
          summary: A rule has failed and no longer runs in some root. The alert topic names it.
      - alert: FloorwatchFeedFault
        expr: sum by (rule) (increase(floorwatch_alerts_total{rule=~"feed\\.(gap|silent|clock|missed-fill)"}[10m])) > 0
        labels: {severity: critical}
        annotations:
          summary: "A feed has lost records, stopped or a wrong clock ({{ $labels.rule }})."
      - alert: FloorwatchMatchesNotJudged
        expr: >
          sum by (reason) (rate(floorwatch_unjudged_matches_total{reason!~"part_of_book|not_open|manual|off_book"}[15m]))
          > 0.05 * scalar(sum(rate(floorwatch_judged_matches_total[15m])))
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "Over one match in twenty is not judged, for a fault of the feed ({{ $labels.reason }})."
      - alert: FloorwatchRepeats
        expr: sum(increase(floorwatch_repeated_events_total[10m])) > 0.01 * sum(increase(floorwatch_events_total[10m]))
        labels: {severity: warning}
        annotations:
          summary: Over one event in a hundred was dropped as a repeat. A feed is resending, or reusing its numbers.

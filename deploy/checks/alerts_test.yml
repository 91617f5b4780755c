# For "promtool test rules": a healthy planner raises nothing, and each kind of trouble raises its alert.
rule_files: [../prometheus/alerts.yml]

tests:
  - name: healthy
    interval: 1m
    input_series:
      - {series: 'up{job="fleetmend"}', values: 1x20}
      - {series: 'fleetmend_ready{job="fleetmend"}', values: 1x5 0 1x14}
      - {series: 'fleetmend_breaks_missed_total', values: 0x20}
      - {series: 'fleetmend_plans_total{status="feasible"}', values: 0+1x20}
      - {series: 'fleetmend_plans_total{status="fallback"}', values: 0x20}
      - {series: 'fleetmend_rejections_total{reason="invalid"}', values: 0x20}
      - {series: 'fleetmend_gaps_open', values: 0x20}
      - {series: 'fleetmend_events_held', values: 0x10 5 0x9}
      - {series: 'fleetmend_disk_free_bytes', values: 5000000000x20}
      - {series: 'fleetmend_lag', values: 0x10 50000 0x9}
      - {series: 'fleetmend_jobs_waiting', values: 0x10 200 100 0x8}
      - {series: 'fleetmend_plan_delay_seconds_count', values: 0+1x20}
      - {series: 'fleetmend_plan_delay_seconds_bucket{le="60.0"}', values: 0+1x20}
      - {series: 'fleetmend_plan_gap_count', values: 0+1x20}
      - {series: 'fleetmend_plan_gap_bucket{le="0.2"}', values: 0+1x20}
    promql_expr_test:
      - expr: count_over_time(ALERTS{alertstate="firing"}[20m])
        eval_time: 20m
        exp_samples: []

  - name: troubled
    interval: 1m
    input_series:
      - {series: 'up{job="fleetmend"}', values: 1x20}
      - {series: 'fleetmend_ready{job="fleetmend"}', values: 0x20}
      - {series: 'fleetmend_breaks_missed_total', values: 0x15 1x4}
      - {series: 'fleetmend_plans_total{status="fallback"}', values: 0x15 1x4}
      - {series: 'fleetmend_rejections_total{reason="invalid"}', values: 0x15 1x4}
      - {series: 'fleetmend_gaps_open', values: 1x20}
      - {series: 'fleetmend_events_held', values: 5x20}
      - {series: 'fleetmend_disk_free_bytes', values: 500000000x20}
      - {series: 'fleetmend_lag', values: 50000x20}
      - {series: 'fleetmend_jobs_waiting', values: 2x20}
      - {series: 'fleetmend_plan_delay_seconds_count', values: 0x15 1x4}
      - {series: 'fleetmend_plan_delay_seconds_bucket{le="60.0"}', values: 0x20}
      - {series: 'fleetmend_plan_gap_count', values: 0x15 1x4}
      - {series: 'fleetmend_plan_gap_bucket{le="0.2"}', values: 0x20}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples:
          - {labels: '{alertname="FleetmendDown"}', value: 1}
          - {labels: '{alertname="FleetmendInstanceDown"}', value: 1}
          - {labels: '{alertname="FleetmendBreakMissed"}', value: 1}
          - {labels: '{alertname="FleetmendFallbackPlan"}', value: 1}
          - {labels: '{alertname="FleetmendEventsRejected"}', value: 1}
          - {labels: '{alertname="FleetmendRecordGap"}', value: 1}
          - {labels: '{alertname="FleetmendEventsHeld"}', value: 1}
          - {labels: '{alertname="FleetmendDiskLow"}', value: 1}
          - {labels: '{alertname="FleetmendLagging"}', value: 1}
          - {labels: '{alertname="FleetmendSolversBusy"}', value: 1}
          - {labels: '{alertname="FleetmendPlansLate"}', value: 1}
          - {labels: '{alertname="FleetmendPlansFarFromBound"}', value: 1}

  - name: counters that are first scraped above 0
    interval: 1m
    input_series:
      - {series: 'fleetmend_ready{job="fleetmend"}', values: 1x60}
      - {series: 'fleetmend_uptime_seconds', values: _x30 3600+60x30}
      - {series: 'fleetmend_breaks_missed_total', values: _x30 1x30}
      - {series: 'fleetmend_plans_total{status="fallback"}', values: _x30 1x30}
      - {series: 'fleetmend_rejections_total{reason="invalid"}', values: _x30 1x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 32m
        exp_samples:
          - {labels: '{alertname="FleetmendBreakMissed"}', value: 1}
          - {labels: '{alertname="FleetmendFallbackPlan"}', value: 1}
          - {labels: '{alertname="FleetmendEventsRejected"}', value: 1}
      - expr: count(ALERTS{alertstate="firing"})
        eval_time: 50m
        exp_samples: []

  - name: a restart between two scrapes, after which the counts are the same
    interval: 1m
    input_series:
      - {series: 'fleetmend_ready{job="fleetmend"}', values: 1x60}
      - {series: 'fleetmend_uptime_seconds', values: 3600+60x29 30+60x30}
      - {series: 'fleetmend_breaks_missed_total', values: 1x60}
      - {series: 'fleetmend_plans_total{status="fallback"}', values: 1x60}
      - {series: 'fleetmend_rejections_total{reason="invalid"}', values: 1x60}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 32m
        exp_samples:
          - {labels: '{alertname="FleetmendBreakMissed"}', value: 1}
          - {labels: '{alertname="FleetmendFallbackPlan"}', value: 1}
          - {labels: '{alertname="FleetmendEventsRejected"}', value: 1}
      - expr: count(ALERTS{alertstate="firing"})
        eval_time: 50m
        exp_samples: []

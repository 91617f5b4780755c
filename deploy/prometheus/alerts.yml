groups:
  - name: fleetmend
    rules:
      - alert: FleetmendDown
        expr: absent(fleetmend_ready{job="fleetmend"} == 1)
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: No planner is processing, so no break is planned.
          description: Check the planners' logs, the broker and the schema registry.

      - alert: FleetmendInstanceDown
        expr: up{job="fleetmend"} == 0 or fleetmend_ready{job="fleetmend"} == 0
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: A planner does not answer or is not ready.
          description: It may be restoring a large state; otherwise read its log.

      # A counter that is above 0 when it is first scraped shows no increase, and after a restart that is the usual case.
      # So these three also fire on a series that is new, and on a count that a young process has made.
      - alert: FleetmendBreakMissed
        expr: >-
          increase(fleetmend_breaks_missed_total[15m]) > 0
          or (fleetmend_breaks_missed_total > 0 unless fleetmend_breaks_missed_total offset 15m)
          or (fleetmend_breaks_missed_total > 0 and on (job, instance) fleetmend_uptime_seconds < 900)
        labels:
          severity: critical
        annotations:
          summary: A scheduled break was over before it could be planned.
          description: "'fleetmend rejected --reason break-missed' names the fleet."

      - alert: FleetmendFallbackPlan
        expr: >-
          increase(fleetmend_plans_total{status="fallback"}[15m]) > 0
          or (fleetmend_plans_total{status="fallback"} > 0 unless fleetmend_plans_total{status="fallback"} offset 15m)
          or (fleetmend_plans_total{status="fallback"} > 0 and on (job, instance) fleetmend_uptime_seconds < 900)
        labels:
          severity: critical
        annotations:
          summary: The solver failed, and a plan without new work went out.
          description: The plan's first note says why. Ask for a replan.

      - alert: FleetmendEventsRejected
        expr: >-
          sum by (reason) (
          increase(fleetmend_rejections_total{reason!="break-missed"}[15m]) > 0
          or (fleetmend_rejections_total{reason!="break-missed"} > 0 unless fleetmend_rejections_total{reason!="break-missed"} offset 15m)
          or (fleetmend_rejections_total{reason!="break-missed"} > 0 and on (job, instance) fleetmend_uptime_seconds < 900))
        labels:
          severity: warning
        annotations:
          summary: Events were rejected, so plans may rest on stale data.
          description: "'fleetmend rejected' lists them and sends them again."

      - alert: FleetmendRecordGap
        expr: fleetmend_gaps_open > 0
        labels:
          severity: critical
        annotations:
          summary: Events may have been lost, so plans may rest on wrong ages or stock.
          description: The console marks the fleets. Send the events again or check each fleet, then acknowledge the gap.

      - alert: FleetmendEventsHeld
        expr: fleetmend_events_held > 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: A fleet waits for a schema, and gets no plan until it comes.
          description: The planner's log names the fleet. Check the schema registry and the planner's rights there.

      - alert: FleetmendDiskLow
        expr: fleetmend_disk_free_bytes < 2 ^ 30
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: A planner's disk has less than 1 GB free, and the planner stops when it is full.
          description: Free some room, or grow the volume.

      - alert: FleetmendLagging
        expr: fleetmend_lag > 10000
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: A planner is far behind its events.
          description: Add planners, up to the number of partitions.

      - alert: FleetmendSolversBusy
        expr: fleetmend_jobs_waiting > 0
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: Breaks keep waiting for a solver.
          description: Add cores and solver threads, or lower the time limit.

      - alert: FleetmendPlansLate
        expr: >-
          increase(fleetmend_plan_delay_seconds_count[30m])
          > ignoring (le) increase(fleetmend_plan_delay_seconds_bucket{le=~"60(\\.0)?"}[30m])
        labels:
          severity: warning
        annotations:
          summary: A plan came more than a minute after it was asked for.
          description: Compare fleetmend_solve_seconds with fleetmend_jobs_waiting and fleetmend_lag.

      - alert: FleetmendPlansFarFromBound
        expr: >-
          increase(fleetmend_plan_gap_count[1h])
          > ignoring (le) increase(fleetmend_plan_gap_bucket{le="0.2"}[1h])
        labels:
          severity: info
        annotations:
          summary: A plan may be more than 20% below the best.
          description: Raise the time limit.

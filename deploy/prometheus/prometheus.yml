# Scrapes the planners of compose.yaml. The alerts expect the job to be named fleetmend.
rule_files: [alerts.yml]

scrape_configs:
  - job_name: fleetmend
    scrape_interval: 15s
    authorization:
      credentials_file: /run/secrets/fleetmend-read-token
    static_configs:
      - targets: ["planner-1:8080", "planner-2:8080"]

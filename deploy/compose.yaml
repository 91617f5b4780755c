# One Kafka broker, two planners and a simulated swarm, for a trial on one machine. See docs/deployment.md.
x-fleetmend: &fleetmend
  image: fleetmend:1.1.0
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # RocksDB and the compression libraries unpack themselves here.
  tmpfs: ["/tmp:exec,mode=1777"]

x-planner: &planner
  <<: *fleetmend
  command: [serve]
  restart: unless-stopped
  stop_grace_period: 30s
  mem_limit: 2g
  depends_on:
    kafka:
      condition: service_healthy

x-planner-environment: &planner-environment
  FLEETMEND_BOOTSTRAP_SERVER: kafka:9092
  FLEETMEND_KAFKA_NUM_STANDBY_REPLICAS: "1"
  FLEETMEND_READ_TOKEN: "${FLEETMEND_READ_TOKEN:?set it to a secret such as from openssl rand -hex 24}"
  FLEETMEND_WRITE_TOKEN: "${FLEETMEND_WRITE_TOKEN:?set it to another secret}"

services:
  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    ports: ["127.0.0.1:9092:19092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LISTENERS: INSIDE://:9092,HOST://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:9092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "kafka:9092"]
      interval: 10s
      timeout: 20s
      start_period: 60s

  planner-1:
    <<: *planner
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["planner-1:/var/lib/fleetmend"]
    environment:
      <<: *planner-environment
      FLEETMEND_INSTANCE_ID: planner-1
      FLEETMEND_ADVERTISED_HOST: planner-1

  planner-2:
    <<: *planner
    ports: ["127.0.0.1:8082:8080"]
    volumes: ["planner-2:/var/lib/fleetmend"]
    environment:
      <<: *planner-environment
      FLEETMEND_INSTANCE_ID: planner-2
      FLEETMEND_ADVERTISED_HOST: planner-2

  # A season of nightly shows, one a minute.
  simulator:
    <<: *fleetmend
    command: [simulate, /opt/fleetmend/examples/light-show/scenario.json, --speed, "1440"]
    mem_limit: 1g
    environment:
      FLEETMEND_BOOTSTRAP_SERVER: kafka:9092
    healthcheck:
      disable: true
    depends_on:
      planner-1:
        condition: service_healthy
      planner-2:
        condition: service_healthy

volumes:
  kafka:
  planner-1:
  planner-2:

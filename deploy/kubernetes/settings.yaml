# Each entry is a variable of the planners. FLEETMEND_KAFKA_<NAME> is a setting of Kafka's clients or of Kafka Streams.
# Secrets go in the Secret "fleetmend" under the same kind of name; see docs/deployment.md.
apiVersion: v1
kind: ConfigMap
metadata:
  name: fleetmend
  labels:
    app.kubernetes.io/name: fleetmend
data:
  FLEETMEND_BOOTSTRAP_SERVER: kafka:9092
  # Fixed once the topics exist, and the most planners that can share the work.
  FLEETMEND_PARTITIONS: "12"
  FLEETMEND_KAFKA_NUM_STANDBY_REPLICAS: "1"

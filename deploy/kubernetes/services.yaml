# The console and the API. Any planner answers for any fleet.
apiVersion: v1
kind: Service
metadata:
  name: fleetmend
  labels:
    app.kubernetes.io/name: fleetmend
spec:
  selector:
    app.kubernetes.io/name: fleetmend
  ports:
    - name: http
      port: 8080
      targetPort: http
---
# The planners' names for one another, which must resolve during a rebalance too.
apiVersion: v1
kind: Service
metadata:
  name: fleetmend-peers
  labels:
    app.kubernetes.io/name: fleetmend
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/name: fleetmend
  ports:
    - name: http
      port: 8080
      targetPort: http

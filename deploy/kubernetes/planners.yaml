apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: fleetmend
  labels:
    app.kubernetes.io/name: fleetmend
spec:
  serviceName: fleetmend-peers
  replicas: 2
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      app.kubernetes.io/name: fleetmend
  template:
    metadata:
      labels:
        app.kubernetes.io/name: fleetmend
    spec:
      automountServiceAccountToken: false
      # Links would add variables named FLEETMEND_*, which the planner takes for options.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: fleetmend
      containers:
        - name: planner
          image: fleetmend:1.1.0
          args: [serve]
          envFrom:
            - configMapRef:
                name: fleetmend
            - secretRef:
                name: fleetmend
          env:
            # With the same id after a restart, a pod takes its partitions back at once.
            - name: FLEETMEND_INSTANCE_ID
              valueFrom:
                fieldRef:
                  fieldPath: metadata.name
            - name: FLEETMEND_ADVERTISED_HOST
              value: $(FLEETMEND_INSTANCE_ID).fleetmend-peers
          ports:
            - name: http
              containerPort: 8080
          startupProbe:
            httpGet:
              path: /health/live
              port: http
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet:
              path: /health/live
              port: http
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet:
              path: /health/ready
              port: http
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests:
              cpu: "2"
              memory: 4Gi
            limits:
              cpu: "4"
              memory: 4Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: state
              mountPath: /var/lib/fleetmend
            # RocksDB and the compression libraries unpack themselves here.
            - name: tmp
              mountPath: /tmp
      volumes:
        - name: tmp
          emptyDir:
            sizeLimit: 1Gi
  volumeClaimTemplates:
    - metadata:
        name: state
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests:
            storage: 10Gi
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: fleetmend
  labels:
    app.kubernetes.io/name: fleetmend
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: fleetmend

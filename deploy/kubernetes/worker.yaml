apiVersion: apps/v1
kind: Deployment
metadata:
  name: worker
spec:
  # No replicas: the scaler sets them.
  strategy: {type: Recreate} # workers of two releases would each restart the other's jobs
  selector:
    matchLabels: {app: dashpot, part: worker}
  template:
    metadata:
      labels: {app: dashpot, part: worker}
    spec:
      nodeSelector: {kubernetes.io/arch: amd64}
      automountServiceAccountToken: false
      enableServiceLinks: false # a Service named dashpot would set DASHPOT_PORT
      terminationGracePeriodSeconds: 30
      shareProcessNamespace: true # reaps the solver of a pool process that was killed
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: worker
          image: dashpot
          command: [dashpot, worker]
          envFrom:
            - configMapRef: {name: dashpot-settings}
          env:
            - name: DASHPOT_REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: dashpot, key: DASHPOT_REDIS_PASSWORD}
            - name: DASHPOT_REDIS_URL
              value: redis://:$(DASHPOT_REDIS_PASSWORD)@redis:6379/0
            - {name: DASHPOT_WORKERS, value: "2"} # keep listLength in scaler.yaml the same
          readinessProbe:
            exec:
              command: [dashpot, health, worker]
            periodSeconds: 30
            timeoutSeconds: 15
          # The check also fails while Redis is down, so only ten minutes of it bring a restart.
          livenessProbe:
            exec:
              command: [dashpot, health, worker]
            periodSeconds: 60
            timeoutSeconds: 15
            failureThreshold: 10
          resources:
            requests: {cpu: "2", memory: 1Gi}
            # Above DASHPOT_WORKERS × DASHPOT_UNIT_MEMORY_MB, so that a unit that is too large
            # fails with its reason before the whole pod is killed.
            limits: {memory: 9Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {}

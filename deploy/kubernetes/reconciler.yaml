apiVersion: apps/v1
kind: Deployment
metadata:
  name: reconciler
spec:
  replicas: 1
  selector:
    matchLabels: {app: dashpot, part: reconciler}
  template:
    metadata:
      labels: {app: dashpot, part: reconciler}
    spec:
      nodeSelector: {kubernetes.io/arch: amd64}
      automountServiceAccountToken: false
      enableServiceLinks: false # a Service named dashpot would set DASHPOT_PORT
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: reconciler
          image: dashpot
          command: [dashpot, reconciler]
          envFrom:
            - configMapRef: {name: dashpot-settings}
          env:
            - name: DASHPOT_REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: dashpot, key: DASHPOT_REDIS_PASSWORD}
            - name: DASHPOT_REDIS_URL
              value: redis://:$(DASHPOT_REDIS_PASSWORD)@redis:6379/0
            - name: DASHPOT_WEBHOOK_SECRET
              valueFrom:
                secretKeyRef: {name: dashpot, key: DASHPOT_WEBHOOK_SECRET, optional: true}
          readinessProbe:
            exec:
              command: [dashpot, health, reconciler]
            periodSeconds: 30
            timeoutSeconds: 15
          # The check also fails while Redis is down, so only ten minutes of it bring a restart.
          livenessProbe:
            exec:
              command: [dashpot, health, reconciler]
            periodSeconds: 60
            timeoutSeconds: 15
            failureThreshold: 10
          resources:
            requests: {cpu: 100m, memory: 256Mi}
            limits: {memory: 512Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {}

apiVersion: apps/v1
kind: Deployment
metadata:
  name: api
spec:
  replicas: 2
  selector:
    matchLabels: {app: dashpot, part: api}
  template:
    metadata:
      labels: {app: dashpot, part: api}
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
        - name: api
          image: dashpot
          command: [dashpot, api]
          envFrom:
            - configMapRef: {name: dashpot-settings}
          env:
            - name: DASHPOT_REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: dashpot, key: DASHPOT_REDIS_PASSWORD}
            - name: DASHPOT_REDIS_URL
              value: redis://:$(DASHPOT_REDIS_PASSWORD)@redis:6379/0
            - name: DASHPOT_API_KEYS
              valueFrom:
                secretKeyRef: {name: dashpot, key: DASHPOT_API_KEYS}
            - name: DASHPOT_WEBHOOK_SECRET
              valueFrom:
                secretKeyRef: {name: dashpot, key: DASHPOT_WEBHOOK_SECRET, optional: true}
            - {name: DASHPOT_HOST, value: 0.0.0.0}
            - {name: DASHPOT_PORT, value: "8000"}
          ports:
            - {name: http, containerPort: 8000}
          # Not /readyz: while Redis is down the API must stay reachable, to answer 503 with
          # Retry-After and to serve the routes that need no Redis.
          readinessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            initialDelaySeconds: 30
            timeoutSeconds: 5
            failureThreshold: 6
          lifecycle:
            preStop: # until the Service has stopped sending requests here
              exec:
                command: [sleep, "5"]
          resources:
            requests: {cpu: 500m, memory: 512Mi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: api
spec:
  selector: {app: dashpot, part: api}
  ports:
    - {name: http, port: 8000, targetPort: http}

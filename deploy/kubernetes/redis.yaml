apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: redis
spec:
  serviceName: redis
  replicas: 1
  selector:
    matchLabels: {app: dashpot, part: redis}
  template:
    metadata:
      labels: {app: dashpot, part: redis}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: redis
          image: redis:7.2-bookworm
          command:
            - redis-server
            - --requirepass
            - $(REDISCLI_AUTH)
            - --appendonly
            - "yes"
            - --appendfsync # a job that was accepted is on the disk
            - always
            - --save
            - ""
            - --maxmemory
            - 2gb
            - --maxmemory-policy # when full, refuse new jobs and forget none
            - noeviction
            - --repl-diskless-sync-delay # a backup starts at once
            - "0"
          env:
            - name: REDISCLI_AUTH
              valueFrom:
                secretKeyRef: {name: dashpot, key: DASHPOT_REDIS_PASSWORD}
          ports:
            - {name: redis, containerPort: 6379}
          readinessProbe:
            exec:
              command: [redis-cli, -e, ping]
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe: # not a ping, which fails while a large file loads
            tcpSocket: {port: redis}
            initialDelaySeconds: 10
          resources:
            requests: {cpu: 250m, memory: 2Gi}
            limits: {memory: 4Gi} # twice maxmemory, for the fork that rewrites the file
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /data}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 10Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: redis
spec:
  selector: {app: dashpot, part: redis}
  ports:
    - {name: redis, port: 6379, targetPort: redis}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: redis
spec:
  podSelector:
    matchLabels: {app: dashpot, part: redis}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app: dashpot}
        - namespaceSelector: # where KEDA runs
            matchLabels: {kubernetes.io/metadata.name: keda}
      ports:
        - port: 6379

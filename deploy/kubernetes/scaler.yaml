apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: worker
spec:
  scaleTargetRef:
    name: worker
  minReplicaCount: 0
  maxReplicaCount: 20
  pollingInterval: 5
  cooldownPeriod: 300
  triggers:
    # The set has a member for each unit that is queued or running. Celery's own list empties as
    # units start, so scaling on it would remove busy workers. Despite the fields' names, KEDA
    # looks at the key's type, and counts a set with SCARD.
    - type: redis
      metadata:
        address: redis.dashpot.svc:6379
        listName: "dashpot:v1:outstanding"
        listLength: "2" # units for each pod: the worker's DASHPOT_WORKERS
      authenticationRef:
        name: redis
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: redis
spec:
  secretTargetRef:
    - {parameter: password, name: dashpot, key: DASHPOT_REDIS_PASSWORD}

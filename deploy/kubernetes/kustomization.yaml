# Needs KEDA 2, and a Secret named dashpot that you create. See docs/operations.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: dashpot # scaler.yaml names it too, in the address of Redis
resources:
  - redis.yaml
  - api.yaml
  - worker.yaml
  - reconciler.yaml
  - scaler.yaml
images:
  - name: dashpot
    newName: registry.example.com/dashpot # where you pushed the image
    newTag: replace-me
# Settings that are not secret. A change here restarts the parts.
configMapGenerator:
  - name: dashpot-settings
    literals:
      - DASHPOT_LOG_LEVEL=INFO
      - DASHPOT_WEBHOOK_HOSTS=

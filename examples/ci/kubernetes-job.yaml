# A run spread over the four pods of an indexed job, and the job that gates on it.
# The image holds floorcheck, your adapter, the profile and the known failures, and
# floorcheck-results is an empty ReadWriteMany claim.
#
#   kubectl apply -f kubernetes-job.yaml -l step=shards
#   kubectl wait --for=condition=complete --timeout=30m job/floorcheck-shards
#   kubectl apply -f kubernetes-job.yaml -l step=gate
apiVersion: batch/v1
kind: Job
metadata:
  name: floorcheck-shards
  labels: {step: shards}
spec:
  completionMode: Indexed
  completions: 4
  parallelism: 4
  backoffLimit: 0
  template:
    spec:
      restartPolicy: Never
      containers:
        - name: shard
          image: registry.example.org/my-stack-conformance:1
          command:
            - sh
            - -c
            # Kubernetes counts from 0 and --shard from 1. Exit 1 and 3 are for the merge to weigh.
            - |
              i=`expr $JOB_COMPLETION_INDEX + 1`
              floorcheck run --device my-stack.yaml --shard $i/4 --out /results/shards/$i ||
                case $? in 1|3) ;; *) exit 2 ;; esac
          resources:
            requests: {cpu: "1"}   # no limit: throttling would make a run on UDP late
          volumeMounts:
            - {name: results, mountPath: /results}
      volumes:
        - name: results
          persistentVolumeClaim: {claimName: floorcheck-results}
---
apiVersion: batch/v1
kind: Job
metadata:
  name: floorcheck-gate
  labels: {step: gate}
spec:
  backoffLimit: 0
  template:
    spec:
      restartPolicy: Never
      containers:
        - name: merge
          image: registry.example.org/my-stack-conformance:1
          command:
            - sh
            - -c
            - floorcheck merge /results/shards/* --out /results/merged --known-failures known-failures.txt
          volumeMounts:
            - {name: results, mountPath: /results}
      volumes:
        - name: results
          persistentVolumeClaim: {claimName: floorcheck-results}

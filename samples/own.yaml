# Build the plug-in first: dotnet build samples/plugin
name: own estimators
plugins: [plugin/bin/MyEstimators.dll]
cases:
  - model: bridge
    set: { eps: [1e-2, 1e-6] }
    estimators: [tilted]
    command: python3 python/bridge.py {seed} {n} {eps}
    replications: 5e4
  - model: bridge
    estimators: [tilted]
    exhaustive: true
  - model: three-component
    estimators: [even-jumps]
    replications: 5e4

# A base file for the tests, so that they do not depend on the real ones.
machine: ???
name: null
seed: 1
labels: {}

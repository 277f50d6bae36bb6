agents:
  - name: agent0
    start: [2, 1]
    potentialGoals: &lot
      - [0, 0]
map:
  dimensions: [3, 2]
  obstacles: []
gridpark:
  format: 1
  name: "=spare slots"
  origin: [-1, 0]
  bounded: false
  capacities:
    - {at: [0, 0], capacity: 12}

docks:
  a: {type: charger, frame: map, pose: [1.1, 2.7, 0.0]}
  b: {type: charger, frame: map, pose: [1.4, 2.7, 0.0]}

values:
  due_after: 21 day
tables:
  fees:
    title: Service fees
    key: service
    columns:
      service: {heading: Service}
      electric: {heading: Electric, over: [Fee, In office hours], unit: $}
      gas: {heading: Gas, over: [Fee, In office hours], unit: $}
      late: {heading: Either, over: [Fee, At other times], unit: $}
    rows:
      - [service, electric, gas, late]
      - [Starting service, No charge, No charge, $45]
      - [Reconnection, $25*, $40*, $90]
      - [Testing a meter, $30, $30, N/A]

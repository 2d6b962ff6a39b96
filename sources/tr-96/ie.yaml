code: IE
values:
  hourly: 1.68 mills/kWh

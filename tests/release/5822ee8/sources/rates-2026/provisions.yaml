cite_as: General Provisions
values:
  due_after: 20 day
  late_rate: 1.5 %

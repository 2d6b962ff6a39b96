"""The distances by which tables are read. Each is in ems of the type that it concerns, unless it says not."""

# Along a line
WIDE_SPACE = 0.42  # wider than a space between words: it may part two heads
NARROWEST_GAP = 0.45  # parts two cells, if the painting left the line between them
COLUMN_GAP = 0.75  # parts two cells
MARK_GAP = 2.0  # a change symbol further than this from a figure stands in a column of its own
FIGURES_APART = 3.0  # between the middles of figures that are not of one ragged column
OFF_CENTRE = 1.5  # by which a head may miss the middle of the columns that it spans

# Between baselines
SAME_LINE = 0.45  # cells this near are on one line
BESIDE = 0.8  # a line this near to a figure stands beside it, not over or under it
WRAPPED = 1.62  # the most between the lines of one cell
LOOSELY_WRAPPED = 2.2  # the same, where the order of painting shows that they are one cell
HEAD_GAP = 2.6  # the most between two lines of a table's head
ROW_GAP = 3.6  # the most between two lines of one table
PADDED_ROW_GAP = 6.0  # and between two that plainly have the same columns
RULE_BELOW = 0.9  # within which a rule under a head shows how far the head reaches

# In points
ALIGNED = 3.0  # edges this near are in line
TOUCHING = 2.0  # rules this near meet
DOUBLE_RULE = 4.0  # rules this near are one

BRUSHING = 0.2  # of its own width: a figure that reaches no further into a column is not in it

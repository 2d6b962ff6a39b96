"""How near is near. A distance in the text counts letters; one on the page is in ems of the type there."""

# In the text.
SAME_PASSAGE = 40  # differences this close are settled together
SAME_TABLE_ROW = 250  # how far a wrapped cell can stand from its row
TALLEST_CELL = 1000  # how far a cell that spans rows can stand from the first of them
SAME_PAGE = 4000  # how far a text box or a column can stand from where another file has it
LARGEST_REGION = 30_000  # that is put in another order at one time
LEAST_GAIN = 4  # that an order must save, unless it leaves no difference at all
SHORTEST_FUZZY = 20  # a shorter line is looked for only as it is
FUZZY_LIKENESS = 80  # of 100, for a line that was moved and edited
DEEPEST_HEAD = 4  # rows of a table
DEEPEST_EDGE = 20  # lines of running head, title and repeated table head above a page's own text

# On the page.
SAME_BASELINE = 0.4  # text closer than this in height shares a line
SCRIPT_RISE = 0.65  # raised or lowered text is no further from its line
WORD_SPACE = 0.2  # a narrower gap may be kerning
CELL_GAP = 0.9  # a wider gap may part two cells or columns
TOUCHING = 0.15  # boxes that overlap less stand side by side
SAME_HEIGHT = 1.0  # on two pages, for a line that recurs
CHART_MARGIN = 3.0  # how far outside its lines a chart has labels
DROP_CAPITAL = 2.0  # a larger letter spans lines
NOTE_TYPE = 0.95  # of the body's size; a footnote is smaller

# Between pictures.
COMPARED_SIDE = 480  # pixels on the longer side
SAME_SHAPE = 0.12  # difference in the ratio of width to height
SAME_SHADE = 40  # of 255: what compression and resampling can do to one spot
OTHER_SHADE = 80  # and what they cannot

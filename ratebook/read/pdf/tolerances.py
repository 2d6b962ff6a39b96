"""Every distance and share by which the reader decides something, with what it separates.

Lengths are in ems of the type concerned, unless a name's comment says points. Those of tables are in
`table_tolerances`.
"""

# Ink and paths

HAIR = 0.1  # points; less is rounding
STRAIGHT = 0.3  # points by which a level or upright line may lean
LEVEL_DEGREES = 3  # text that leans more is slanted
THICKEST_RULE = 3.2  # points; a thicker one is a fill
UPRIGHT_RULE = 0.7  # width to height, below which a rule runs down the page
TALLEST_DOT = 2.0  # points; a dot of a dotted line counts as level
TALLEST_WAVE = 6.0  # points from crest to trough of a wavy line
LONGEST_DASH = 7.0  # points; a longer piece of a line is no dash of a broken one
DASH_GAP = 5.0  # points between two dashes of one line
RECTANGULAR = 0.9  # of its box that a rectangle fills, even with round corners
FAINTEST_ALPHA = 12  # of 255; less opaque paint cannot be seen
FAINTEST_INK = 24  # of 255; a smaller difference between two pixels cannot be read
SAME_COLOUR = 20  # of 255 in each channel; closer colours cannot be told one on the other
SMALLEST_TYPE = 2.0  # points; smaller type cannot be read
CLIPPED_GLYPH = 0.12  # a glyph whose middle is no further outside its cell's clip still shows in part
COVERED_PART = 0.4  # a picture over less of a word than this hides nothing

# Glyphs and words

ASCENT, DESCENT = 0.8, 0.2  # of a word's box, from its baseline
MIDLINE = 0.3  # the middle of a lower-case letter, above the baseline
SPACE = 0.17  # the least gap that reads as a space
SPACE_BEFORE_HYPHEN = 0.2  # a typewriter font's hyphen is narrow
SQUEEZED_SPACE = 0.04  # a space character that is narrower does not part two digits
TOUCHING = 0.12  # glyphs this near are one word, however they were painted
NARROWEST_GLYPH = 0.1  # the pen moves at least this far for a glyph or a space
OVERPRINT = 0.12  # the same glyph again within this is false bold
STEP_BACK = 0.3  # the pen goes back further only to start another word
WIDEST_TRACKING = 0.75  # between the letters of a letter-spaced word
EVEN_TRACKING = 0.13  # by which kerning makes those gaps differ
FEWEST_TRACKED = 4  # letters that show a word to be letter-spaced
TAB = 4.0  # a wider gap is written as a tab
UNREADABLE_SHARE = 0.2  # of a page's characters; with more that have no Unicode value, the page is unread

# Lines

SAME_BASELINE = 0.08
NEAR_BASELINE = 0.12  # words this near in height are on one line, even where they overlap
SCRIPT_SIZE = 0.92  # of the line's size; raised or lowered text is smaller
SUPERIOR_INK = 0.2  # a digit whose ink starts this high is a superior figure
HIGHEST_SCRIPT, LOWEST_SCRIPT = 0.62, -0.42  # from the baseline of its line
HIGHEST_RAISED = 0.45  # for text at full size
PLAINLY_RAISED = 0.2  # text at full size that touches its neighbour and stands this far off is a script
COLLISION = 0.4  # words that overlap by more are on different lines

# Marks; heights are above the baseline

STRIKE_ZONE = (0.11, 0.58)
UNDERLINE_ZONE = (-0.36, 0.04)
CLOSE_UNDERLINE = -0.2  # a lower rule is as likely to be a border, and must fit its text exactly
THICKEST_MARK = 0.25
EXACT_FIT, LOOSE_FIT = 0.33, 0.7  # by which a mark or highlight reaches past its words
COLOURED_OVERHANG, MARKED_TAB = 2.0, 3.5  # the same for a coloured line, and for one in the text's colour
WIDEST_SPACE = 1.5  # in a justified line
THINNEST_WAVE = 2.4  # points, for a wavy underline that is a strip filled with a pattern
TALLEST_STRIP = 0.65
STRIP_ZONE = (-0.3, 0.1)  # of the top of that strip
TALLEST_HIGHLIGHT, TALLEST_SHADING = 1.7, 12.0
PAPER_WHITE = 247  # of 255; a paler fill is no highlight
TINT = 45  # of 255 between channels; a smaller spread is a grey
COVERED_GLYPH = 0.55  # of its width, for a glyph to count as marked
SPILLED_GLYPH = 0.85  # the same for the first letter of a word that is otherwise unmarked
SKIPPED_TAIL = 0.15  # an underline that skips a descender stops this near its glyph
SLIVER = 0.05  # of a glyph or an em: the least that shows a line to be there
JOINT = 1.0  # points within which a border meets another
FLAT_GLYPH = 0.35  # the height of the ink of a glyph that may be a piece of a line
WAVE_ZONE = (-0.45, 0.0)  # of an underline that is a row of glyphs
GLYPH_RULE_COVER = 0.4  # of such a row that lies over or under other words

# Check boxes, pictures and drawings

CHECK_BOX = (0.55, 1.7)  # its least and greatest side; a drawn bullet is smaller
PALE_GROUND = 225  # of 255; a darker fill is a tick if it is black, and otherwise the key of a chart
TICK_OVERSHOOT = 0.3  # of a box's side, by which its tick may reach out of it
SQUARE = 0.12  # by which its sides may differ, as a share of one
SMALLEST_GRAPHIC = 4.0  # points
BULLET = 0.8  # a drawing that is no wider or taller is a bullet
SAME_DRAWING = 8.0  # points between the parts of one drawing
FEWEST_BARS = 3  # of a chart
OUTLINE_HEIGHT = (3.0, 20.0)  # points, of a letter that is drawn as a path
OUTLINE_CURVES = 20  # points on curves, in such a letter
FEWEST_OUTLINES = 40  # a logo has fewer
OUTLINE_SHARE = 0.1  # of a page's characters
SCAN_SHARE = 0.08  # of the page; a smaller picture is not taken for a scan
FULL_PAGE = 0.5  # of the page; a picture this large on a page without words is a scan, whatever it shows
FEWEST_WORDS = 5  # inside the margins, for a page to have text of its own
BARE_SHARE = 0.03  # of a picture that words may cover without its being their background
SCANNED_LINE = (3, 22)  # points: the height of the ink of a line of text in a picture
FEWEST_SCANNED_LINES = 4
MOST_INK = 0.3  # of a picture of text; a photograph has more
WATERMARK_SIZE, SLANTED_WATERMARK_SIZE = 36.0, 16.0  # points
PALE = 140  # of 255 in each channel, for a watermark
WORDS_ON_WATERMARK = 30  # a map has fewer labels
LONGEST_WATERMARK = 60  # characters

# Balloons

MARKUP_AREA = (0.15, 0.45)  # its least and greatest share of the paper's width
MARKUP_GREY = (235, 246)  # of 255
LEADER_JOINT = 1.5  # points between the ends of two pieces of a leader line
LARGEST_ANCHOR = 7.0  # points: the triangle at a deletion's place
ANCHOR_DEPTH = (-0.3, 0.75)  # of a leader line, below the baseline of its text
LEADING_SPACE = 0.42  # between a balloon's label and its text, when the text starts with a space

# The page

MARGIN = 70.0  # points; the body of nearly every document lies further in
ORDINARY_SIZE = 10.0  # points, where a page has no type to go by
LARGE_TYPE = 1.14  # of the body's size, for a heading
SAME_SIZE = 0.05  # by which two sizes of type may differ, as a share of one

# Furniture

HEAD_MARGIN, FOOT_MARGIN = 77.0, 70.0  # points; a baseline nearer the edge is outside a one-inch margin
HALF_INCH_MARGIN = 42.0  # points
DEEPEST_LETTERHEAD = 0.22  # of the page's height
DETACHED = 1.75  # between baselines; lines further apart are not one block
FAR_APART = 2.4  # further than two paragraphs usually are
SAME_PLACE = 1  # points by which a head's depth differs from page to page
DRIFT = 20.0  # the same for sheets that were made one by one
NEIGHBOURING_PAGES = 2  # the page before may lack its number
MOST_PAGES = 0.7
ODD_PAGES = 0.1  # on so few, the body may reach into the margin
WIDEST_HEAD = 16  # words, in a line of a letterhead
LONGEST_HEAD = 9  # words in lower case
BORDER = 0.6  # of the paper that a tariff sheet's border spans

# Columns

FEWEST_COLUMN_LINES = 6
NARROWEST_COLUMN = 8.0
NARROWEST_GUTTER = 0.8
LINES_TO_A_VISIT = 3  # painting that crosses a gutter more often is following the rows of a table
STRAY_SHARE = 0.1  # of a column's words that may be painted out of turn
PROSE_WORDS = 4  # in a line of running text, and such lines in a column
TALL_COLUMN = 0.4  # of the page's height
EVEN_COLUMNS, UNEVEN_COLUMNS = (0.7, 1.3), (0.35, 2.4)  # the second's width to the first's: short, and tall

# Line numbers and a tariff sheet's margins

LINE_NUMBER_MARGIN = 0.16  # of the paper's width
LINE_NUMBER_GAP = 0.6  # between a number and its line
SAME_NUMBER_COLUMN = 0.75  # by which the numbers' place differs from page to page
FEWEST_LINE_NUMBERS = 4
NUMBERED_SHARE, UNNUMBERED_SHARE = 0.45, 0.3  # of a page's lines that the numbers count, and that have none
SYMBOL_MARGIN = 0.84  # of the paper's width, where change symbols start
SYMBOL_GAP, SYMBOL_GAP_AFTER_RATE = 0.4, 0.75
SYMBOL_REACH = 4.0  # above and below a symbol, no text reaches into its margin
SAME_INDENT = 3.0  # points
SIDE_HEADING_LEADING = 1.5
INTRUDING_SHARE = 0.2  # of the lines that may start under the side headings

# Footnotes

NOTE_SIZE = 0.96  # of the body's size
NOTE_GAP = 1.5  # between the baselines of the body and the notes
PAGE_FOOT = 0.8  # of the page's height, below which notes end
SEPARATOR = 0.4  # of the paper's width: the longest rule that is only a separator

# Paragraphs

USUAL_LEADING = 1.25  # where the document does not show its own
LEADINGS = (0.8, 3.0)  # the least and greatest distance between the lines of a paragraph
PARAGRAPH_GAP = 0.17  # beyond the leading
DOUBLE_SPACING = 2.6  # a sentence may run on across so much
OTHER_SIZE = 0.09  # as a share; a line in type that differs more starts a paragraph
INDENT = 0.6
RAGGED = 30.0  # points by which full lines differ in length
RIGHT_MARGIN = 1.6  # at most so many times the left one
CELL_PARAGRAPH_GAP = 1.62  # between baselines
LONGEST_HEADING = 160  # characters
SHORTEST_SENTENCE = 7  # words; a shorter line with a full stop may be a heading
HYPHENATED = 0.1  # of the hyphens that end lines; if more split known words, the text is hyphenated
BOLD_BODY = 0.6  # of the running text; if more is bold, bold marks no heading

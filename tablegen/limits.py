"""How much input is taken. Each limit is far above real use; docs/input.md lists them."""

MEBIBYTE = 2**20

YAML_BYTES = 1 * MEBIBYTE
SHEET_BYTES = 20 * MEBIBYTE
IMAGE_BYTES = 10 * MEBIBYTE
FONT_BYTES = 50 * MEBIBYTE
UNPACKED_WORKBOOK_BYTES = 100 * MEBIBYTE
OWN_FILE_BYTES = 400 * MEBIBYTE  # a manifest or CSV of ours, which `diff` reads
SHEET_CELLS = 2_000_000
PDF_PAGES = 200  # that one audit reads
PDF_CHARACTERS = 1_500_000
FONTS = 8
NESTING = 20
EXTENDED_FILES = 10  # in one chain of `extends`
YAML_VALUES = 200_000  # counted with aliases written out
VALUE_CHARACTERS = 200  # of a quantity, size or name
TEXT_CHARACTERS = 5_000  # of a title or note
SWEEP_VALUES = 1_000
LOAD_STEPS = 24
PIPE_SIZES = 200
MODELS = 500
TABLES = 1_000
ACROSS_CASES = 36
CELLS = 1_000_000
PLANT_LINES = 500
PLANT_RUNS = 2_000  # in all its lines together
PLANT_CASES = 8
EVAPORATORS = 500
RUNS_IN_A_LIST = 50
FITTINGS = 10_000  # of one kind in a run
LIST_ROWS = 2_000
PIXELS = 50_000_000
FORMULA_DEPTH = 20

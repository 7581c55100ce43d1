"""Reading a table of numbers from a text file, for files that are not records."""

from dashpot.motions._readers.contents import fault as fault
from dashpot.motions._readers.table import Table as Table
from dashpot.motions._readers.table import glimpse as glimpse
from dashpot.motions._readers.table import read_table as read_table
from dashpot.motions._readers.text import NO_VALUE as NO_VALUE
from dashpot.motions._readers.text import Line as Line
from dashpot.motions._readers.text import decode_lines as decode_lines
from dashpot.motions._readers.text import heading_text as heading_text

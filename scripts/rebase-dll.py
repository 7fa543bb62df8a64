#!/usr/bin/env python3
"""Moves a 64-bit DLL to a high address, as Windows's loader does:  scripts/rebase-dll.py FILE"""
import struct
import sys
from pathlib import Path

NEW_BASE = 0x6000_0000_0000
ADDRESS_OF_64_BITS = 10

file = Path(sys.argv[1])
image = bytearray(file.read_bytes())


def read(layout, offset):
    return struct.unpack_from(f"<{layout}", image, offset)


# The offsets are those of Microsoft's "PE Format".
(signature,) = read("I", 0x3C)
section_count, header_size = read("H12xH", signature + 6)
header = signature + 24
base_field, relocations_field = header + 24, header + 152
sections = [read("12x3I", header + header_size + 40 * i) for i in range(section_count)]
shift = NEW_BASE - read("Q", base_field)[0]


def offset_of(address):
    return next(offset + address - start for start, size, offset in sections if start <= address < start + size)


def move(offset):
    struct.pack_into("<Q", image, offset, read("Q", offset)[0] + shift)


move(base_field)
table, table_size = read("2I", relocations_field)
block = offset_of(table)
while block < offset_of(table) + table_size:
    page, block_size = read("2I", block)
    for entry in read(f"{(block_size - 8) // 2}H", block + 8):
        if entry >> 12 == ADDRESS_OF_64_BITS:
            move(offset_of(page + (entry & 0xFFF)))
    block += block_size

file.write_bytes(image)

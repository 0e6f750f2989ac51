"""Reads a log with the MCAP project's Python package, a GPX file and a CSV file, and prints what they hold."""
import csv
import io
import json
import sys
from xml.etree import ElementTree

from mcap.exceptions import EndOfFile
from mcap.reader import NonSeekingReader, SeekingReader
from mcap.records import Message
from mcap.stream_reader import StreamReader

log_path, gpx_path, csv_path = sys.argv[1:]
with open(log_path, "rb") as file:
    data = file.read()

reader = SeekingReader(io.BytesIO(data), validate_crcs=True)
summary = reader.get_summary()
streamed = list(NonSeekingReader(io.BytesIO(data), validate_crcs=True).iter_messages())

last_chunk = summary.chunk_indexes[-1]
before_cut = 0
try:
    for record in StreamReader(io.BytesIO(data[: last_chunk.chunk_start_offset])).records:
        before_cut += isinstance(record, Message)
except EndOfFile:
    pass

with open(csv_path, newline="", encoding="utf-8") as file:
    rows = list(csv.reader(file, strict=True))

print(json.dumps({
    "metadata": {record.name: record.metadata for record in reader.iter_metadata()},
    "counts": [summary.statistics.message_count, len(list(reader.iter_messages())), len(streamed)],
    "beforeCut": before_cut,
    "encodings": sorted({f"{schema.encoding} {channel.message_encoding}" for schema, channel, _ in streamed}),
    "areSchemasTitled": all(json.loads(schema.data)["title"] == schema.name for schema in summary.schemas.values()),
    "locations": [[schema.name, json.loads(message.data)] for schema, _, message in reader.iter_messages("/location")],
    "trackPoints": len(ElementTree.parse(gpx_path).findall(".//{http://www.topografix.com/GPX/1/1}trkpt")),
    "rowLengths": sorted({len(row) for row in rows}),
}))

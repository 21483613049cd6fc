"""Reading and fitting a million vehicles from the command line, and then ten million."""

import tempfile
import time
from pathlib import Path

import spanlife
from benchmarks.measure import command_cost, report
from spanlife.readers.weighings.example import made_up_rows
from spanlife.support.workers import generator
from spanlife.traffic.wisconsin import WISCONSIN
from spanlife.views.charts.chart import rows_as_csv

BLOCK = 100_000  # A month of trucks, which is repeated a year later each time


def write(file: Path, vehicles: int) -> None:
    header, block = rows_as_csv(made_up_rows(WISCONSIN, BLOCK, 3000, generator(0))).split("\n", 1)
    with file.open("w") as text:
        print(header, file=text)
        for year in range(vehicles // BLOCK):
            text.write(block.replace("2024-", f"{1950 + year}-"))


def seconds_to_refuse(file: Path, columns: int) -> float:
    file.write_text((",".join(["1"] * columns) + "\n") * 3)
    start = time.process_time()
    try:
        spanlife.wim(file)
    except spanlife.InputError:
        return time.process_time() - start
    raise SystemExit("The wide table was not refused.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        file, costs = Path(folder) / "trucks.csv", []
        wide = seconds_to_refuse(file, 300_000)
        report("Refusing 300,000 columns", f"{wide:.2f} s", "under 1 s", wide < 1)
        for vehicles in (1_000_000, 10_000_000):
            write(file, vehicles)
            costs.append(command_cost("wim", str(file), "--json"))
    (seconds, megabytes), (longer, larger) = costs
    measured = f"{seconds:.1f} s and {megabytes:.0f} MB"
    report(
        "A million vehicles", measured, "about 15 s, under 1 GB", seconds <= 15 and megabytes < 1000
    )
    measured = f"{longer:.0f} s and {larger:.0f} MB"
    report("Ten million", measured, "linear", longer <= 10.5 * seconds and larger <= 10 * megabytes)

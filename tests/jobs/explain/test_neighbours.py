import random
from collections import Counter

import filelint
from filelint._formats.paths import find_files
from filelint._jobs.explain.neighbours import surroundings
from filelint._settings import Settings
from filelint._store.entries import Catalog


def test_one_pass_over_many_files_agrees_with_sorting_everything(tmp_path):
    draw = random.Random(1)
    titles = [f"Mill number {draw.randrange(60)}" for _ in range(200)]
    for part in range(5):
        (tmp_path / f"{part}.txt").write_text("\n".join(titles[part::5]))
    held = Counter(map(filelint.key, titles))
    asked = [filelint.key(f"Mill number {n}") for n in (0, 7, 8, 9, 40, 99)] + [""]
    catalog = Catalog(find_files(sorted(tmp_path.iterdir())))
    for key, around in surroundings(catalog, Settings(), asked, 2).items():
        before = sorted(item for item in held.items() if item[0] < key)
        after = sorted(item for item in held.items() if item[0] > key)
        assert [(n.first.key, n.entries) for n in around.before] == before[-2:]
        assert [(n.first.key, n.entries) for n in around.after] == after[:2]
        assert (around.same.entries if around.same else 0) == held[key]
        assert (around.preceding, around.total) == (sum(count for _, count in before), 200)

"""A sorted workbook keeps all that it had, or is refused with nothing written."""

import io
import re
import zipfile
from pathlib import Path

import pytest
from openpyxl import Workbook, load_workbook
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture
def book():
    """Sorting by title takes row 2 to 5, row 3 to 2, row 4 to 3, and row 5 to 4."""
    made = Workbook()
    made.active.title = "Our books"
    for row in [["Title", "Price", "Value"], ["Yews", 1], ["Elms", 2], ["Firs", 3], ["Oaks", 4]]:
        made.active.append(row)
    made.create_sheet("Other")
    return made


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def parts_in(book):
    book.save(file := io.BytesIO())
    return parts_of(file.getvalue())


def replaced(parts, name, old, new):
    assert old in parts[name]
    return parts | {name: parts[name].replace(old, new)}


@pytest.fixture
def sort(filelint):
    def run(book, output="out.xlsx"):
        with zipfile.ZipFile("in.xlsx", "w") as archive:
            for name, content in (book if isinstance(book, dict) else parts_in(book)).items():
                archive.writestr(name, content)
        return filelint("sort", "in.xlsx", "--by", "Title", "-o", output)

    return run


@pytest.fixture
def result(sort):
    def run(book):
        done = sort(book)
        assert done.status == 0, done.err
        sheet = load_workbook("out.xlsx")["Our books"]
        assert [cell.value for cell in sheet["A"][:5]] == ["Title", "Elms", "Firs", "Oaks", "Yews"]
        return sheet

    return run


@pytest.fixture
def refusal(sort, tmp_path):
    def run(book):
        done = sort(book)
        assert (done.status, [path.name for path in tmp_path.iterdir()]) == (2, ["in.xlsx"])
        assert "nothing was written" in done.err.lower()
        return done.err

    return run


def written(part):
    return parts_of(Path("out.xlsx").read_bytes())[part]


def test_a_row_keeps_its_formatting_links_and_comments(book, result):
    sheet = book.active
    sheet["A2"].font, sheet["B2"].number_format = Font(bold=True), "0.00"
    sheet["A2"].hyperlink, sheet["B2"].comment = "https://example.org/yews", Comment("Gift", "Jo")
    sheet.row_dimensions[2].height, sheet.row_dimensions[3].hidden = 40, True
    sheet.column_dimensions["A"].width = 33
    sheet.merge_cells("C2:D2")
    sheet = result(book)
    assert (sheet["A5"].font.b, sheet["A2"].font.b, sheet["B5"].number_format) == (
        True,
        False,
        "0.00",
    )
    assert (sheet["A5"].hyperlink.target, sheet["A2"].hyperlink) == (
        "https://example.org/yews",
        None,
    )
    assert (sheet["B5"].comment.text, sheet["B2"].comment) == ("Gift", None)
    assert (sheet.row_dimensions[5].height, sheet.row_dimensions[2].hidden) == (40, True)
    assert (sheet.column_dimensions["A"].width, str(sheet.merged_cells)) == (33, "C5:D5")
    assert re.findall(r"Row>(\d+)", written("xl/drawings/commentsDrawing1.vml")) == ["4"]


def test_every_other_part_is_copied_unchanged(book, result):
    book["Other"]["A1"] = "=SUM('Our books'!B:B)"
    parts = parts_in(book) | {"customXml/item1.xml": "<unknown/>"}
    result(parts)
    after = parts_of(Path("out.xlsx").read_bytes())
    assert [name for name in parts if after[name] != parts[name]] == [SHEET]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("=B2*2", "=B5*2"),
        ("=SUM($A2:B$2)&'Our books'!A2", "=SUM($A5:B$5)&'Our books'!A5"),
        ('=IF(B2<3, "B2 & more", LOG10(B2))', '=IF(B5<3, "B2 & more", LOG10(B5))'),
        ("=B2*$B$1+Other!B2", "=B5*$B$1+Other!B2"),
        ("=B2/SUM(B$2:B$5)", "=B5/SUM(B$2:B$5)"),
        ("=COUNTIF(A:A,A2)", "=COUNTIF(A:A,A5)"),
        ("=VLOOKUP(A2,Other!A1:B9,2,FALSE)", "=VLOOKUP(A5,Other!A1:B9,2,FALSE)"),
    ],
)
def test_a_formula_that_sorting_cannot_affect_goes_with_its_row(book, result, formula, expected):
    book.active["C2"] = formula
    assert result(book)["C5"].value == expected


def test_shared_formulas_keep_their_stored_values_and_their_calculation_chain(book, result):
    for row in range(2, 6):
        book.active[f"C{row}"] = f"=X{row}"
    book.active["D2"] = ArrayFormula("D2", "=SUM(B2*2)")
    parts = parts_in(book)
    for row in range(2, 6):
        shared = (
            '<f t="shared" ref="C2:C5" si="0">B2*2</f>' if row == 2 else '<f t="shared" si="0"/>'
        )
        parts = replaced(parts, SHEET, f"<f>X{row}</f><v />", f"{shared}<v>{2 * row - 2}</v>")
    parts["xl/calcChain.xml"] = (
        '<calcChain><c r="D2" i="1"/><c r="C3"/><c r="C3" i="2"/></calcChain>'
    )
    link = '<Relationship Id="c" Type="http://example.org/calcChain" Target="calcChain.xml"/></Rel'
    sheet = result(replaced(parts, "xl/_rels/workbook.xml.rels", "</Rel", link))
    assert [cell.value for cell in sheet["C"][1:]] == ["=B2*2", "=B3*2", "=B4*2", "=B5*2"]
    assert (sheet["D5"].value.ref, sheet["D5"].value.text) == ("D5", "=SUM(B5*2)")
    assert [c.value for c in load_workbook("out.xlsx", data_only=True).active["C"][1:]] == [
        4,
        6,
        8,
        2,
    ]
    assert re.findall(r'r="(\w+)"', written("xl/calcChain.xml")) == ["D5", "C2", "C3"]


@pytest.mark.parametrize("foot", [["Total", "=SUM(B2:B5)"], ["Average", "=AVERAGE(B2:B5)"]])
def test_a_row_that_sums_up_the_table_stays_below_it(book, result, foot):
    book.active.append(foot)
    assert [cell.value for cell in result(book)[6][:2]] == foot


@pytest.mark.parametrize(
    ("sheet", "cell", "formula", "said"),
    [
        ("Our books", "C3", "=C2+B3", "C3 refers to other rows: =C2+B3"),
        ("Our books", "C3", "=SUM(B$2:B3)", "C3 refers to other rows"),
        ("Our books", "C3", "=B3*$D$2", "C3 refers to other rows"),
        ("Our books", "C3", "=ROW()-1", "C3 depends on the order"),
        ("Our books", "C3", '=INDIRECT("B2")', "C3 depends on the order"),
        ("Our books", "C3", "=SUM(B2:INDEX(B:B,3))", "C3 could not be checked"),
        ("Our books", "D1", "=B4", "D1 refers to rows that would move"),
        (
            "Other",
            "A1",
            "='Our books'!B2",
            'A1 on the sheet "Other" refers to rows that would move',
        ),
        ("Other", "A1", "=SUM('OUR BOOKS'!B2:B3)", "refers to rows that would move"),
        ("Other", "A1", "=INDEX('Our books'!A2:A5,2)", "depends on the order"),
        ("Other", "A1", "=SUM(INDEX('Our books'!B:B,2))", "depends on the order"),
        ("Other", "A1", "=SUMPRODUCT('Our books'!B2:B5,C2:C5)", "depends on the order"),
    ],
)
def test_a_formula_that_sorting_would_break_is_named(book, refusal, sheet, cell, formula, said):
    book[sheet][cell] = formula
    assert said in refusal(book)


def test_a_shared_formula_on_another_sheet_is_checked_in_every_cell(book, refusal):
    book["Other"]["A1"], book["Other"]["A2"] = "=X1", "=X2"
    first = """<f t="shared" ref="A1:A2" si="0">'Our books'!A1</f>"""
    parts = replaced(parts_in(book), "xl/worksheets/sheet2.xml", "<f>X1</f>", first)
    parts = replaced(parts, "xl/worksheets/sheet2.xml", "<f>X2</f>", '<f t="shared" si="0"/>')
    assert "A2 on the sheet" in refusal(parts)


def test_every_kind_of_obstacle_is_named_at_once(book, refusal):
    sheet = book.active
    sheet.merge_cells("B2:B3")
    sheet["D2"] = ArrayFormula("D2:D3", "=1")
    sheet.row_dimensions[4].outlineLevel = 1
    sheet["C4"], sheet["C5"] = "=C3", "=C4"
    book.defined_names["Rate"] = DefinedName("Rate", attr_text="'Our books'!$B$4")
    said = refusal(parts_in(book) | {"_xmlsignatures/sig1.xml": "<a/>"})
    for words in ("merged cell B2:B3", "D2:D3", "grouped", "1 more like it", '"Rate"', "signature"):
        assert words in said


def test_a_workbook_that_is_in_order_already_is_never_refused(book, sort):
    book.active["A2"], book.active["C3"] = "Ashes", "=C2+B3"
    assert sort(book).status == 0


def test_names_and_tables_that_hold_all_the_rows(book, result, refusal):
    book.active.add_table(Table(displayName="Books", ref="A1:C5"))
    book.defined_names["Prices"] = DefinedName("Prices", attr_text="'Our books'!$B$2:$B$5")
    book.active["C2"] = "=Books[[#This Row],[Price]]/SUM(Books[Price],Prices)"
    for formula in ("=INDEX(Prices,2)", "=INDEX(Books[Price],2)"):
        book["Other"]["A1"] = formula
        assert "depends on the order" in refusal(book)
    book["Other"]["A1"] = "=MAX(Prices)"
    book.active.tables["Books"].ref = "A1:C4"
    assert 'table "Books" (A1:C4)' in refusal(book)
    book.active.tables["Books"].ref = "A1:C5"
    assert result(book)["C5"].value == book.active["C2"].value


def test_a_rule_on_some_rows_goes_with_them(book, result):
    sheet = book.active
    sheet.conditional_formatting.add("A2:A3", FormulaRule(formula=["$B2>$B$1"]))
    sheet.conditional_formatting.add("B2:B99", FormulaRule(formula=["B2<>B1"]))
    sheet.conditional_formatting.add("C2", FormulaRule(formula=["B2>1"]))
    sheet.add_data_validation(DataValidation(type="list", formula1='"a,b"', sqref="C5:C99"))
    sheet = result(book)
    rules = {str(each.sqref): each.rules[0].formula for each in sheet.conditional_formatting}
    assert rules == {"A2 A5": ["$B2>$B$1"], "B2:B99": ["B2<>B1"], "C5": ["B5>1"]}
    assert str(sheet.data_validations.dataValidation[0].sqref) == "C4 C6:C99"


def test_a_newer_rule_in_an_extension_goes_with_its_row(book, result):
    rule = "<x:sparkline><m:f>'Our books'!B2:C2</m:f><m:sqref>D2</m:sqref></x:sparkline>"
    extension = f'<extLst><ext uri="u" xmlns:x="x" xmlns:m="m">{rule}</ext></extLst></worksheet>'
    with pytest.warns(UserWarning, match="extension"):
        result(replaced(parts_in(book), SHEET, "</worksheet>", extension))
    assert "!B5:C5</m:f><m:sqref>D5<" in written(SHEET)


def test_a_rule_that_needs_other_rows_is_refused(book, refusal):
    book.active.conditional_formatting.add("A3:A4", FormulaRule(formula=["B3>B2"]))
    book["Other"].add_data_validation(DataValidation(formula1="'Our books'!$A$2:$A$3", sqref="A1"))
    said = refusal(book)
    assert "conditional format on A3:A4" in said
    assert 'data validation on the sheet "Other"' in said


def test_a_link_to_a_row_follows_it(book, result):
    link = """<hyperlinks><hyperlink ref="A1" location="'Our books'!A2"/></hyperlinks><pageM"""
    sheet = result(replaced(parts_in(book), "xl/worksheets/sheet2.xml", "<pageM", link))
    assert sheet.parent["Other"]["A1"].hyperlink.location == "'Our books'!A5"


def with_chart(book, last_row):
    chart = BarChart()
    chart.add_data(Reference(book.active, min_col=2, min_row=2, max_row=last_row))
    book.active.add_chart(chart, "B3")
    return parts_in(book)


def test_a_chart_of_all_the_rows_is_kept(book, sort):
    parts = with_chart(book, 5)
    assert "charts will show the rows in the new order" in sort(parts).err
    assert written("xl/drawings/drawing1.xml") == parts["xl/drawings/drawing1.xml"]


def test_a_chart_of_some_rows_is_refused(book, refusal):
    assert "A chart refers to rows that would move" in refusal(with_chart(book, 3))


def test_a_picture_goes_with_its_row_unless_it_spans_several(book, sort, refusal):
    parts = with_chart(book, 5)

    def with_picture(last):
        ends = f"<from><col>2</col><row>1</row></from><to><col>3</col><row>{last}</row></to>"
        return parts | {"xl/drawings/drawing1.xml": f"<d><twoCellAnchor>{ends}</twoCellAnchor></d>"}

    assert "lies across rows 2 to 5" in refusal(with_picture(4))
    sort(with_picture(2))
    assert re.findall(r"<row>(\d+)", written("xl/drawings/drawing1.xml")) == ["4", "5"]


def test_a_pivot_table_must_use_all_the_rows(book, sort, refusal):
    def with_pivot(area):
        source = f'<p><worksheetSource ref="{area}" sheet="Our books"/></p>'
        return parts_in(book) | {"xl/pivotCache/pivotCacheDefinition1.xml": source}

    assert "pivot table uses only the rows A1:C3" in refusal(with_pivot("A1:C3"))
    assert sort(with_pivot("A1:C5")).status == 0


def test_macros_are_kept_under_the_name_that_excel_needs(book, sort, refusal):
    usual = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"
    with_macros = "application/vnd.ms-excel.sheet.macroEnabled.main+xml"
    parts = replaced(parts_in(book), "[Content_Types].xml", usual, with_macros)
    parts["xl/vbaProject.bin"] = "code"
    assert "has macros" in refusal(parts)
    assert sort(parts, "out.xlsm").status == 0
    assert parts_of(Path("out.xlsm").read_bytes())["xl/vbaProject.bin"] == "code"


def test_xml_with_prefixes_and_without_addresses(book, result):
    parts = parts_in(book)
    bare = re.sub(r' r="[A-C]?\d"', "", parts[SHEET]).replace("xmlns=", "xmlns:x=")
    sheet = result(parts | {SHEET: re.sub(r"<(/?)(?=\w)", r"<\1x:", bare)})
    assert [cell.value for cell in sheet["B"][1:]] == [2, 3, 4, 1]


def test_values_alone_need_the_formulas_to_have_been_calculated(book, sort):
    book.active["C2"] = "=B2"
    done = sort(book, "out.csv")
    assert (done.status, Path("out.csv").exists()) == (2, False)
    assert "formula in C2 has no stored value" in done.err

import csv
import io
import random

import networkx
import pytest

from tests.core.read.support import assert_fault, codes, edges, pairs, read


@pytest.mark.parametrize(
    "text",
    [
        "a,b\nb,c",
        "a;b\nb;c\n",
        "a\tb\nb\tc\n",
        "a  b\nb\tc\n",
        "a,b;\nb,c;\n",
        "a -> b -> c;\n",
        ' "a" , "b" \n\n,\n b,c\n',
        ",a,b\n,b,c\n",
        "FROM,to\na,b\nb,c\n",
        "Target ID;Source ID\nb;a\nc;b\n",
        ",source,target\n0,a,b\n1,b,c\n",
        "sep=;\nsource;target\na;b\nb;c\n",
        "node1,node2,miles\na,b,1\nb,c,2\n",
        "| From | To |\n|---|---|\n| a | b |\n| b | c |\n",
        "# made by hand, today\na b # first\nb c\n",
    ],
)
def test_the_same_two_edges(text):
    reading = read(text)
    assert (edges(reading), reading.warnings) == (pairs("ab bc"), [])


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("My graph\n\na,b\nb,c\n", "lines_skipped"),
        ("My graph\na\tb\nb\tc\n", "lines_skipped"),
        ("Edges, as of May\n\nFrom,To\na,b\nb,c\n", "lines_skipped"),
        ("Flows from here to there\nfrom to\na b\nb c\n", "lines_skipped"),
        ("source,target\na,b\nsource,target\nb,c\n", "lines_skipped"),
        ("from,to\n# of users,a\na,b\nb,c\n", "lines_skipped"),
        ("Graph\nFrom,To\na,b\nb,c\n", "lines_skipped"),
        ("Graph;\nFrom;To\na;b\nb;c\n", "lines_skipped"),
        ("flowchart export\nFrom,To\na,b\nb,c\n", "lines_skipped"),
        ("[Draft] steps\nFrom,To\na,b\nb,c\n", "lines_skipped"),
        ("parent,child\na,b\nb,c\n", "header_assumed"),
        ("task,next,days\na,b,1\nb,c,2\n", "header_assumed"),
        ("a b 1,5\nb c 2,5\n", "columns_ignored"),
        ("a;b;1,5\nb;c;2,5\n", "columns_ignored"),
    ],
)
def test_a_guess_comes_with_a_warning(text, code):
    reading = read(text)
    assert (edges(reading), codes(reading)) == (pairs("ab bc"), {code})


@pytest.mark.parametrize(
    "text",
    [
        "start,end\nstart,a\na,end\n",
        "node1,node2\nnode3,node4\n",
        "source,a\na,target\nsource,target\n",
        "root,1\n1,2\n2,3\n",
        "start,end\n",
        "#1,#2\n007,7\n1.0,1\n",
        "graph,flowchart\ndigraph,a\n",
    ],
)
def test_an_edge_is_not_taken_for_a_header_or_a_comment(text):
    assert edges(read(text)) == [tuple(line.split(",")) for line in text.split()]


@pytest.mark.parametrize("separator", ";\t ")
def test_a_first_node_may_be_named_graph(separator):
    text = "graph,db\ndb,x\n".replace(",", separator)
    assert edges(read(text)) == [("graph", "db"), ("db", "x")]


def test_a_quoted_name_is_no_comment():
    assert edges(read('from,to\n"# of users",a\n')) == [("# of users", "a")]


def test_a_header_whose_names_are_nodes_is_doubted_and_read_only_once():
    reading = read("source,target\nsource,a\na,target\nsource,target\n")
    assert edges(reading) == [("source", "a"), ("a", "target"), ("source", "target")]
    assert codes(reading) == {"header_assumed"}


def test_a_table_that_has_lost_its_line_ends_is_refused():
    assert_fault("from,toa,bb,cc,dd,e", 1, "--data-binary")


def test_an_unknown_header_is_doubted():
    assert codes(read("task,next\na,b\nb,c\n")) == {"header_possible"}


def test_other_columns():
    reading = read("Source,Target,Type,Label,Cost\na,b,Undirected,go,007\n")
    assert (reading.graph.directed, reading.graph.edge_labels) == (False, {0: "go"})
    assert reading.graph.edge_data == {0: {"Type": "Undirected", "Cost": "007"}}


def test_reads_what_networkx_writes():
    graph = networkx.DiGraph([("a", "b", {"weight": 1, "kind": "x"}), ("b", "c")])
    assert edges(read("\n".join(networkx.generate_edgelist(graph)))) == pairs("ab bc")


def test_two_spellings_of_an_accent_are_one_node():
    assert read("a,\u00e9\ne\u0301,b\n").graph.ids == ["a", "\u00e9", "b"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a,b\nc\nd,e\n", "has no target"),
        ("from,to\n,c\n", "has no source"),
        ('a,b\n"c,d\ne,f\n', "not closed"),
        ("a b\nNew York Boston\n", "quote names"),
        ("\na calls b\nb calls c\n", "quote names"),
        ("\nThis is not a graph at all\n", "no known format"),
    ],
)
def test_errors_name_the_cause_and_the_line(text, cause):
    assert_fault(text, 2, cause)


@pytest.mark.parametrize("seed", range(300))
def test_any_way_of_saving_a_table_gives_its_edges(seed):
    chance = random.Random(seed)
    names = ["a", "007", "7", "New York", "x,y", "p;q", 'say "hi"', "é", "1.50"]
    expected = [tuple(chance.choices(names, k=2)) for _ in range(chance.randint(1, 8))]
    header = chance.choice([(), ("source", "target"), ("From", "TO"), ("src", "dst")])
    title = [("Build steps",), ()] if header and chance.random() < 0.5 else []
    rows = [*title, header]
    for edge in expected:
        rows += [edge, ()] if chance.random() < 0.2 else [edge]
    text = io.StringIO()
    # Without a header or quotes, `x,y;x,y` has two readings.
    quoting = chance.choice([csv.QUOTE_ALL, csv.QUOTE_MINIMAL]) if header else csv.QUOTE_ALL
    ending = chance.choice(["\n", "\r\n", "\r"])
    writer = csv.writer(
        text, delimiter=chance.choice(",;\t"), quoting=quoting, lineterminator=ending
    )
    writer.writerows(rows)
    assert edges(read(text.getvalue())) == expected

def test_every_change_is_kept_without_any_leaving(sit_down):
    first, second = sit_down(), sit_down()
    first("course-example-3", "R2 - 2R1", "next")
    second("resume")
    assert second.operations == first.operations
    assert [turn.by_tutor for turn in second.attempt.turns] == [False, True]


def test_a_typed_problem_is_kept_before_any_step(sit_down):
    sit_down()("x + y = 1", "x - y = 7", "")
    assert "x - y = 7" in sit_down()("resume")


def test_saved_work_and_untouched_samples_are_not_kept(sit_down):
    sit_down()("no-solution", "two-lines", "next", "save w.txt", "quit")
    assert "no unsaved work" in sit_down()("resume")


def test_two_terminals_do_not_lose_each_others_work(sit_down):
    one, other, later = sit_down(), sit_down(), sit_down()
    one("two-lines", "5R1")
    other("resume", "7R1")
    one("9R2")
    found = set()
    for _ in range(2):
        later("resume")
        found.add(later.operations)
    assert found == {one.operations, other.operations}


def test_the_same_work_is_listed_once(sit_down):
    for name in ("two-lines", "two-lines", "word-problem"):
        sit_down()(name, "next")
    listed = sit_down()("resume list")
    assert (listed.count("x + 2y = 5"), listed.count("Theatre tickets")) == (1, 1)


def test_damaged_work_is_reported_and_left_where_it_is(learner, home):
    (home / "unsaved").mkdir(parents=True)
    (damaged := home / "unsaved" / "a.txt").write_text("1 2 | 3\n4 | \n5")
    assert "a.txt" in learner("resume")
    assert damaged.exists()


def test_with_no_home_to_write_in(learner, home):
    home.write_text("a file, in which no folder can be made")
    said = learner("two-lines", "next", "next", "no-solution", "resume")
    assert said.count("Nothing can be written") == 1
    assert len(learner.operations) == 2
    learner("quit", "n")
    assert not learner.session.is_over
    learner("save w.txt", "quit")
    assert learner.session.is_over

/* The step language, as screen tests and as edip-sim's queue read it. */
#include "lib/steps/queue.h"
#include "lib/steps/screen_test.h"
#include "tests/unit/scratch.h"
#include "tests/unit/support.h"

#define MONO "eDIP240-7 \"\"\nPowerOnMacro\n#TA\n"
#define TFT                                                                                        \
    "eDIPTFT43-A \"\"\nInclude <stock:default_constant.kmi>\nInclude <stock:default_font.kmi>\n"   \
    "Include <stock:default_border.kmi>\nAutoCodeTable\n"                                          \
    "WinFont 9, \"Liberation Sans\", 0, 0, 32-127, 24\nPowerOnMacro\n#TA\n"
#define HELLO "#ZL 10,10,\"Hello\"\n"
#define KEY "#AT 10,10,80,40, 5,6, \"CGo\"\n"

/* A source, the steps after its `load`, and what the remarks hold; NULL if the test passes. */
// clang-format off
static const char *const rows[][3] = {
    /* A label's outer blanks */
    {MONO "#AT 10,10,80,40, 5,0, \"L Go \"\n", "tap \" Go \"\ntap Go\nexpect reply touch\nexpect reply touch", NULL},
    {MONO "#AT 10,10,80,40, 5,0, \"L Go \"\n", "tap \" G\"", "no key reads"},
    /* What can be read */
    {MONO HELLO, "expect text Hello\nexpect no text Bye", NULL},
    {MONO HELLO, "expect text \"Bye\"", "t.test:2: \"Bye\" is not on the screen\nthe screen shows: \"Hello\"\n"},
    {MONO HELLO, "expect no text \"Hello\"", "\"Hello\" is on the screen"},
    {MONO HELLO "#DL\n", "expect text Hello", "the screen shows no text"},
    {MONO HELLO "#RL 0,0,100,30\n", "expect no text Hello", NULL},
    {MONO HELLO "#RS 0,0,100,30\n", "expect no text Hello", NULL},
    {MONO HELLO "#RL 100,0,200,30\n", "expect text Hello", NULL},
    {MONO HELLO "#RI 0,0,100,30\n", "expect text Hello", NULL},
    {MONO HELLO "#GD 0,14,100,14\n", "expect text Hello", NULL},
    {MONO HELLO "#RL 0,14,100,30\n", "expect no text Hello", NULL},
    {MONO HELLO "#ZV 4\n#ZL 10,10,\"Other\"\n", "expect text Other\nexpect no text Hello", NULL},
    {MONO HELLO "#DA\n", "expect no text Hello\nsend #DE\nexpect text Hello", NULL},
    {MONO HELLO "#CB\n#DL\n", "expect no text Hello\nsend #CR\nexpect text Hello", NULL},
    {MONO "#TE\n#ZT \"On the terminal\"\n", "expect text terminal\nsend #TA\nexpect no text terminal", NULL},
    {MONO "#ZL 0,0,\"15 rpm|next\"\n", "expect text 15\nexpect no text 5\nexpect no text 1\nexpect text rpm|next", NULL},
    {MONO "#ZL 0,0,\"-5 C, 21.75, 3,4 1-9.\"\n", "expect no text \"5 C\"\nexpect text -5\nexpect no text 21\nexpect no text 75\nexpect text 21.75\nexpect no text 4\nexpect text 9", NULL},
    {TFT HELLO "#RF 0,0,200,60,3\n", "expect no text Hello", NULL},
    {TFT HELLO "#DF 3\n", "expect no text Hello", NULL},
    {TFT "#FZ BLACK,TRANSPARENT\n" HELLO, "expect no text Hello", NULL},
    {TFT "#ZW 1\n#ZL 100,100,\"Up\"\n", "expect text Up", NULL},
    {TFT "#DO 2\n" HELLO KEY, "tap Go\nexpect reply touch code=5", NULL},
    {TFT "#ZF 9\n#ZL 0,0,\"Жар 5 €\"\n", "expect text \"Жар 5 €\"\nexpect no text ар\nsend #ZL0,50,Ж€\nexpect text Ж€", NULL},
    {TFT "#ST 1\n#ZL 0,0,1,7\nString 7 \"Stored\"\n", "expect text Stored", NULL},
    {TFT "#BR 1,0,0,99,20,0,100,1\n#BX 1,200,0,\"0=0.0;100=10.0\"\n", "send #BA1,55\nexpect text 5.5\nsend #BA1,7\nexpect no text 5.5", NULL},
    /* Keys */
    {MONO KEY, "tap \"Go\"\nexpect reply touch code=5\nexpect reply touch code=6\nexpect no reply", NULL},
    {MONO KEY, "tap Stop\nexpect text never", "t.test:2: no key reads \"Stop\"\nthe keys are: \"Go\"\n"},
    {MONO KEY "#AL 0,0\n", "tap Go", "no key has a label"},
    {MONO KEY "#AT 100,10,180,40, 7,0, \"CGo\"\n", "tap Go", "more than one key reads \"Go\""},
    {MONO KEY "#AT 10,10,40,40, 7,0, \"CTop\"\n", "tap Go\nexpect reply touch code=5", NULL},
    {MONO "#AT 10,10,80,40, 5,0, \"\"\n#ZL 20,20,\"Over\"\n", "tap Over\nexpect reply touch code=5", NULL},
    {TFT "#AK 10,10,99,60, 5,6, \"COff~On\"\n", "tap Off\nexpect text On\nexpect no text Off\ntap On\nexpect text Off", NULL},
    {MONO KEY, "press 239,127\ntouch 240,0", "t.test:3: 240,0 is outside the screen"},
    {MONO "#AT 10,10,80,40, 5,0, \"CTwo|lines\"\n", "press \"Two|lines\"\nexpect reply touch code=5", NULL},
    {MONO "#AM 0,0,60,20, 0,0,1, \"UCFile|Save\"\n", "tap Save", "for an item of a menu: press"},
    /* Replies and pins */
    {MONO KEY, "send #SV\ntap Go\nexpect reply touch", "but the next is 'version"},
    {MONO KEY, "tap Go\nexpect reply touch code=6", "expected the reply 'touch code=6', but the next is 'touch code=5'"},
    {MONO "#AT 0,0,50,50, 55,0, \"CGo\"\n", "tap Go\nexpect reply touch code=5", "but the next is 'touch code=55'"},
    {MONO KEY, "tap Go\nexpect reply touch\nskip replies\nexpect reply touch", "t.test:5: expected the reply 'touch', but there is none"},
    {MONO KEY, "tap Go\nexpect no reply", "has sent:\ntouch code=5\ntouch code=6\n"},
    {TFT, "analog 2,1500\nsend #YH 40\nexpect status analog=0,1500 brightness=40", NULL},
    {TFT, "expect status brightness=10", "expected brightness=10, but the status is: inputs=0xFF"},
    /* Time */
    {MONO HELLO "#X 20\n#DL\n", "expect no text Hello", NULL},
    {MONO HELLO "#X 20\n#DL\n", "wait 1.9\nexpect text Hello\nwait 0.2\nexpect no text Hello", NULL},
    {MONO, "wait 3600", NULL},
    {MONO, "wait 3601", "t.test:2: "},
    /* Complaints and mistakes */
    {MONO "TouchMacro 5\n#BA 3,5\n", "send #MT5\nwait 1", "t.test:2: p.kmc:5: #BA did nothing"},
    {MONO "#QQQ\n", "expect text x", "t.test:1: p.kmc:4: "},
    {MONO, "send #GD 1,2", "t.test:2: column "},
    {MONO, "tuoch 1,1", "t.test:2: unknown step 'tuoch'; did you mean 'touch X,Y'?"},
    {MONO, "expect txet \"a\"", "did you mean 'expect text TEXT'?"},
    {MONO, "click 1,1", "'click'; did you mean tap, send, wait or expect text?"},
    {MONO, "expect no text “Alarm”", "straight double quotes"},
    {MONO, "expect no text 'Alarm'", "straight double quotes"},
    {MONO "#ZL 0,0,\"a b\"\n", "\u00A0expect\u00A0text\u00A0\"a\u00A0b\"\u00A0; pasted", NULL},
    {MONO, "#DL", "did you mean 'send COMMANDS'?"},
    {MONO, "tap", "tap needs LABEL"},
    {MONO, "expect no reply touch", "takes nothing more"},
    {MONO, "expect text \"open", "t.test:2: "},
    {MONO, "quit\nexpect text never", NULL},
    /* Comments and quotes */
    {MONO "#ZL 0,0,\"a ;b\"\n", "; one\n\n\t expect \t text \"a ;b\"\t; two\r", NULL},
    {MONO, "send #ZL0,0,a;b ; c\nexpect text a;b\nexpect no text c", NULL},
    {MONO "#ZL 0,0,\"a\",34,\"b\"\n", "expect text \"a\\\"b\"", NULL},
};

// clang-format on

static const struct kmc_options options = {.threads = 1};

START_TEST(a_screen_test_passes_or_says_what_it_found)
{
    const char *const *row = rows[_i];
    struct screen_test test = {.build = &options};
    struct buffer text = {0};
    scratch_enter();
    scratch_write("p.kmc", row[0]);
    buffer_print(&text, "load p.kmc\n%s", row[1]);
    const bool passed = screen_test_run_text(&test, "t.test", buffer_span(&text));
    ck_assert_msg(passed == !row[2], "%s: %s", row[1], buffer_text(&test.remarks));
    assert_contains(buffer_text(&test.remarks), row[2] ? row[2] : "");
    buffer_free(&test.remarks);
    buffer_free(&text);
}

END_TEST

static struct buffer outcomes;

static void keep_outcome(void *context, const struct step *step, struct error *failure)
{
    (void)context;
    buffer_print(&outcomes, "%s %s;", step->type ? step->type->name : "?",
                 failure ? "failed" : "done");
}

static void assert_outcomes_at(struct step_queue *queue, uint64_t time, const char *expected)
{
    bus_advance(&queue->stage->bus, time);
    queue_run(queue);
    ck_assert_str_eq(buffer_text(&outcomes), expected);
    buffer_truncate(&outcomes, 0);
}

START_TEST(a_queued_step_waits_five_seconds_for_its_host)
{
    struct stage stage = {&options, .model = model_find("eDIP240-7")};
    struct step_queue queue = {.stage = &stage, .done = keep_outcome};
    ASSERT_OK(stage_start(&stage, NULL, NULL, &error));
    buffer_print(&queue.lines, "wait 1\nexpect text Late\nexpect text Never\nnonsense\nqui");
    assert_outcomes_at(&queue, 0, "wait done;");
    ck_assert_uint_eq(queue_next_event(&queue), 1000000);
    assert_outcomes_at(&queue, 1000000, "");
    assert_outcomes_at(&queue, 5900000, "");
    feed(stage.sim, "#ZL 0,0,Late\n");
    assert_outcomes_at(&queue, 5950000, "expect text done;");
    assert_outcomes_at(&queue, 10900000, "");
    assert_outcomes_at(&queue, 10950000, "expect text failed;? failed;");
    ck_assert(queue_next_event(&queue) == SIM_NEVER && !stage.quit);
    buffer_print(&queue.lines, "t\nstatus\n");
    assert_outcomes_at(&queue, 10950000, "quit done;");
    queue_free(&queue);
    stage_free(&stage);
}

END_TEST

START_TEST(a_text_is_still_known_after_many_others)
{
    struct sim *sim = sim_with(MONO HELLO);
    struct sim_sight sight;
    for (int i = 0; i < 5000; i++)
        feed(sim, i % 2 ? "#RL 0,50,239,70\n#ZL 0,50,0123456789\n" : "#RL 0,50,239,70\n");
    ASSERT_OK(sim_see(sim, &sight, &error));
    ck_assert_uint_eq(sight.text_count, 2);
    ck_assert_str_eq(buffer_text(&sight.texts[0].text), "Hello");
    ck_assert_str_eq(buffer_text(&sight.texts[1].text), "0123456789");
    sim_sight_free(&sight);
    sim_destroy(sim);
}

END_TEST

START_TEST(a_queued_line_is_taken_whole_or_refused)
{
    struct stage stage = {&options, .model = model_find("eDIP240-7")};
    struct step_queue queue = {.stage = &stage, .done = keep_outcome};
    ASSERT_OK(stage_start(&stage, NULL, NULL, &error));
    for (int length = 8192; length <= 8193; length++) {
        buffer_print(&queue.lines, "%-*s", length, "reset");
        assert_outcomes_at(&queue, 0, "");
        buffer_print(&queue.lines, "\nrelease\n");
        assert_outcomes_at(&queue, 0,
                           length == 8192 ? "reset done;release done;" : "? failed;release done;");
    }
    queue_free(&queue);
    stage_free(&stage);
}

END_TEST

void add_step_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_screen_test_passes_or_says_what_it_found, 0, COUNT_OF(rows));
    tcase_add_test(tests, a_queued_step_waits_five_seconds_for_its_host);
    tcase_add_test(tests, a_text_is_still_known_after_many_others);
    tcase_add_test(tests, a_queued_line_is_taken_whole_or_refused);
}

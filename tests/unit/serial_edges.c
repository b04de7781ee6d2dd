/* A serial port's failures, on a pseudo-terminal of the test's own. */
#include "lib/link/transport.h"
#include "tests/unit/support.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    MORE_THAN_IT_HOLDS = 200000
};

static int master;

static struct transport *open_port(void)
{
    master = posix_openpt(O_RDWR | O_NOCTTY);
    ck_assert(master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0);
    struct transport *port = serial_open(ptsname(master), &error);
    ck_assert_ptr_nonnull(port);
    return port;
}

START_TEST(a_port_says_what_it_cannot_do)
{
    struct transport *port = open_port();
    ASSERT_FAILS(port->methods->set_baud(port, 12345, &error), "cannot run at 12345 baud");
    ASSERT_FAILS(port->methods->set_line(port, LINE_RTS, true, &error), "cannot drive RTS");
    close(master);
    ck_assert_int_eq(port->methods->write(port, hex("41"), &error), WRITE_BROKEN);
    assert_contains(error.text, "unplugged");
    port->methods->close(port, &error);
}

END_TEST

START_TEST(a_plain_file_is_no_port)
{
    char path[] = "/tmp/edip-test-XXXXXX";
    close(mkstemp(path));
    const struct transport *port = serial_open(path, &error);
    unlink(path);
    ASSERT_FAILS(port, "is not a serial port");
}

END_TEST

static void *read_all(void *heard)
{
    struct buffer *bytes = heard;
    uint8_t chunk[256];
    ssize_t count = 1;
    while (count > 0 && bytes->size < MORE_THAN_IT_HOLDS + 1) {
        count = read(master, chunk, sizeof chunk);
        buffer_add(bytes, chunk, count > 0 ? (size_t)count : 0);
    }
    return NULL;
}

START_TEST(each_byte_is_written_once_however_full_the_port)
{
    static struct buffer sent;
    static struct buffer heard;
    pthread_t reader;
    struct transport *port = open_port();
    for (size_t i = 0; i <= MORE_THAN_IT_HOLDS; i++)
        buffer_u8(&sent, i % 251);
    ck_assert_int_eq(pthread_create(&reader, NULL, read_all, &heard), 0);
    ck_assert(port->methods->write(port, span_part(buffer_span(&sent), 0, 1), &error) ==
              WRITE_SENT);
    ck_assert(port->methods->write(port, span_from(buffer_span(&sent), 1), &error) == WRITE_SENT);
    pthread_join(reader, NULL);
    ck_assert(span_equal(buffer_span(&sent), buffer_span(&heard)));
    port->methods->close(port, &error);
}

END_TEST

void add_serial_edge_tests(TCase *tests)
{
    tcase_add_test(tests, a_port_says_what_it_cannot_do);
    tcase_add_test(tests, a_plain_file_is_no_port);
    tcase_add_test(tests, each_byte_is_written_once_however_full_the_port);
}

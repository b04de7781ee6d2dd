/* Who may ask the live page for what, and its answers. lib/README.md lists the requests. */
#ifndef EDIP_VIEW_REQUEST_H
#define EDIP_VIEW_REQUEST_H

#include "lib/view/scene.h"

enum {
    VIEW_TOKEN_LENGTH = 32,
    VIEW_LARGEST_BODY = 4096,
};

enum http_status {
    HTTP_LATER = 0, /* nothing has changed: ask again when the scene has */
    HTTP_OK = 200,
    HTTP_FORBIDDEN = 403,
    HTTP_NOT_FOUND = 404,
    HTTP_WRONG_METHOD = 405,
    HTTP_TOO_LARGE = 413,
    HTTP_UNPROCESSABLE = 422,
};

struct view {
    struct live *live;
    struct scene scene;
    char token[VIEW_TOKEN_LENGTH + 1];
    int port;
};

struct request {
    const char *method;
    const char *path;
    const char *host; /* either header may be NULL */
    const char *origin;
    size_t body_size; /* as announced, or as received so far */
    struct span body;
    bool may_wait;
};

struct answer {
    enum http_status status;
    const char *type;
    struct buffer body; /* the caller frees it */
};

/* Fills in the answer if the request is refused, whatever its body is. */
bool view_admit(const struct view *view, const struct request *request, struct answer *answer);
void view_answer(struct view *view, const struct request *request, struct answer *answer);

#endif

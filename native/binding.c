// The Node-API face of the other files here. src/packets/capture/live/binding.ts declares it.
#include "group.h"
#include "notify.h"
#include "queue.h"
#include "reader.h"
#include "sockets.h"
#include "user.h"

#include <errno.h>
#include <node_api.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_ARGUMENTS = 7 };

// Arguments are taken in order. After one of the wrong type, `ok` is false and the rest are meaningless.
struct call {
  napi_env env;
  napi_value values[MAX_ARGUMENTS];
  size_t next;
  bool ok;
};

static struct call begin(napi_env env, napi_callback_info info) {
  struct call call = {.env = env};
  size_t count = MAX_ARGUMENTS;
  call.ok = napi_get_cb_info(env, info, &count, call.values, NULL, NULL) == napi_ok;
  return call;
}

static int32_t take_int(struct call *call) {
  int32_t value = 0;
  call->ok &= napi_get_value_int32(call->env, call->values[call->next++], &value) == napi_ok;
  return value;
}

static bool take_bool(struct call *call) {
  bool value = false;
  call->ok &= napi_get_value_bool(call->env, call->values[call->next++], &value) == napi_ok;
  return value;
}

// The caller frees the string.
static char *take_string(struct call *call) {
  napi_value value = call->values[call->next++];
  size_t length = 0;
  call->ok &= napi_get_value_string_utf8(call->env, value, NULL, 0, &length) == napi_ok;
  char *text = calloc(length + 1, 1);
  call->ok &= text && napi_get_value_string_utf8(call->env, value, text, length + 1, NULL) == napi_ok;
  return text;
}

static void *take_array(struct call *call, napi_typedarray_type wanted, size_t *length) {
  napi_typedarray_type type;
  void *data = NULL;
  napi_value value = call->values[call->next++];
  call->ok &= napi_get_typedarray_info(call->env, value, &type, length, &data, NULL, NULL) == napi_ok && type == wanted;
  return data;
}

static struct queue *take_queue(struct call *call) {
  void *queue = NULL;
  call->ok &= napi_get_value_external(call->env, call->values[call->next++], &queue) == napi_ok;
  return queue;
}

static struct batch take_batch(struct call *call) {
  struct batch batch = {0};
  size_t index_words = 0;
  batch.data = take_array(call, napi_uint8_array, &batch.data_bytes);
  batch.frames = take_array(call, napi_int32_array, &index_words);
  batch.max_frames = index_words * sizeof(int32_t) / sizeof(struct frame);
  return batch;
}

static struct verdict *take_verdicts(struct call *call, size_t *count) {
  size_t words = 0;
  struct verdict *verdicts = take_array(call, napi_int32_array, &words);
  *count = words * sizeof(int32_t) / sizeof(struct verdict);
  return verdicts;
}

static napi_value refuse(napi_env env) {
  napi_throw_type_error(env, NULL, "wrong arguments to the capture binding");
  return NULL;
}

static napi_value number(napi_env env, double value) {
  napi_value result = NULL;
  napi_create_double(env, value, &result);
  return result;
}

static napi_value open_handles(napi_env env, const struct group_options *options) {
  int32_t handles[MAX_GROUP];
  char error[ERROR_BYTES] = "";
  napi_value result = NULL;
  if (!group_open(options, handles, error)) {
    napi_throw_error(env, NULL, error);
    return NULL;
  }
  napi_create_array(env, &result);
  for (int i = 0; i < options->sockets; i++) napi_set_element(env, result, i, number(env, handles[i]));
  return result;
}

static napi_value js_open(napi_env env, napi_callback_info info) {
  struct call call = begin(env, info);
  char *interface = take_string(&call);
  char *filter = take_string(&call);
  struct group_options options = {.interface = interface, .filter = filter};
  options.snap_length = take_int(&call);
  options.buffer_bytes = take_int(&call);
  options.promiscuous = take_bool(&call);
  options.sockets = take_int(&call);
  options.program = take_array(&call, napi_uint8_array, &options.program_bytes);
  bool valid = call.ok && options.sockets >= 1 && options.sockets <= MAX_GROUP;
  napi_value result = valid ? open_handles(env, &options) : refuse(env);
  free(interface);
  free(filter);
  return result;
}

static napi_value js_read(napi_env env, napi_callback_info info) {
  struct call call = begin(env, info);
  size_t count = 0, origin_words = 0;
  const int32_t *handles = take_array(&call, napi_int32_array, &count);
  struct batch batch = take_batch(&call);
  struct origin *origins = take_array(&call, napi_int32_array, &origin_words);
  int wait_ms = take_int(&call);
  if (!call.ok || origin_words * sizeof(int32_t) < batch.max_frames * sizeof(struct origin)) return refuse(env);
  reader_read(handles, count, &batch, origins, wait_ms);
  return number(env, batch.count);
}

static napi_value js_fetch(napi_env env, napi_callback_info info) {
  struct call call = begin(env, info);
  struct origin origin = {.handle = take_int(&call)};
  origin.offset = take_int(&call);
  size_t length = (uint32_t)take_int(&call), room = 0;
  uint8_t *into = take_array(&call, napi_uint8_array, &room);
  size_t at = (uint32_t)take_int(&call);
  if (!call.ok || at > room || length > room - at) return refuse(env);
  napi_value result = NULL;
  napi_get_boolean(env, reader_fetch(origin, length, into + at), &result);
  return result;
}

static napi_value js_status(napi_env env, napi_callback_info info) {
  struct call call = begin(env, info);
  int32_t handle = take_int(&call);
  if (!call.ok) return refuse(env);
  struct socket_status status = socket_status(handle);
  napi_value result = NULL, failure = NULL;
  napi_create_object(env, &result);
  napi_create_string_utf8(env, status.failure ? status.failure : "", NAPI_AUTO_LENGTH, &failure);
  napi_set_named_property(env, result, "queued", number(env, status.counts.queued));
  napi_set_named_property(env, result, "dropped", number(env, status.counts.dropped));
  napi_set_named_property(env, result, "read", number(env, status.counts.read));
  napi_set_named_property(env, result, "emptyReads", number(env, status.counts.empty_reads));
  napi_set_named_property(env, result, "failure", failure);
  return result;
}

static napi_value with_handle(napi_env env, napi_callback_info info, void (*action)(int32_t handle)) {
  struct call call = begin(env, info);
  int32_t handle = take_int(&call);
  if (!call.ok) return refuse(env);
  action(handle);
  return NULL;
}

static napi_value js_stop(napi_env env, napi_callback_info info) { return with_handle(env, info, socket_stop); }

static napi_value js_close(napi_env env, napi_callback_info info) { return with_handle(env, info, socket_close); }

static napi_value js_notify(napi_env env, napi_callback_info info) {
  struct call call = begin(env, info);
  char *address = take_string(&call);
  char *message = take_string(&call);
  int error = call.ok ? notify_send(address, message) : 0;
  free(address);
  free(message);
  if (!call.ok) return refuse(env);
  if (error != 0) napi_throw_error(env, NULL, strerror(error));
  return NULL;
}

static napi_value js_compile_filter(napi_env env, napi_callback_info info) {
  struct call call = begin(env, info);
  char *filter = take_string(&call);
  int link_type = take_int(&call);
  char error[ERROR_BYTES] = "";
  if (call.ok && !filter_compiles(filter, link_type, error)) napi_throw_error(env, NULL, error);
  free(filter);
  return call.ok ? NULL : refuse(env);
}

static const struct passwd *take_user(struct call *call) {
  char *name = take_string(call);
  const struct passwd *user = call->ok ? user_find(name) : NULL;
  free(name);
  return user;
}

static napi_value js_user_id(napi_env env, napi_callback_info info) {
  struct call call = begin(env, info);
  const struct passwd *user = take_user(&call);
  return call.ok ? number(env, user ? (double)user->pw_uid : -1) : refuse(env);
}

static napi_value js_become_user(napi_env env, napi_callback_info info) {
  struct call call = begin(env, info);
  const struct passwd *user = take_user(&call);
  uint32_t kept = take_int(&call);
  if (!call.ok || !user) return refuse(env);
  int error = user_become(user, kept);
  if (error != 0) napi_throw_error(env, NULL, strerror(error));
  return NULL;
}

static void free_queue(void *queue) { queue_free(queue); }

// The queue lives as long as the thread, however that ends.
static napi_value js_queue_open(napi_env env, napi_callback_info info) {
  struct call call = begin(env, info);
  int32_t queue_number = take_int(&call), length = take_int(&call), copy_bytes = take_int(&call);
  if (!call.ok) return refuse(env);
  struct queue *queue = queue_open(queue_number, length, copy_bytes);
  napi_value result = NULL;
  if (!queue) {
    napi_throw_error(env, NULL, strerror(errno));
    return NULL;
  }
  napi_add_env_cleanup_hook(env, free_queue, queue);
  napi_create_external(env, queue, NULL, NULL, &result);
  return result;
}

static napi_value js_queue_read(napi_env env, napi_callback_info info) {
  struct call call = begin(env, info);
  size_t room = 0;
  struct queue *queue = take_queue(&call);
  struct batch batch = take_batch(&call);
  struct verdict *verdicts = take_verdicts(&call, &room);
  int wait_ms = take_int(&call);
  if (!call.ok || room < batch.max_frames) return refuse(env);
  queue_read(queue, &batch, verdicts, wait_ms);
  return number(env, batch.count);
}

static napi_value js_queue_accept(napi_env env, napi_callback_info info) {
  struct call call = begin(env, info);
  size_t room = 0;
  struct queue *queue = take_queue(&call);
  const struct verdict *verdicts = take_verdicts(&call, &room);
  size_t count = take_int(&call);
  if (!call.ok || count > room) return refuse(env);
  queue_accept(queue, verdicts, count);
  return NULL;
}

static napi_value js_queue_close(napi_env env, napi_callback_info info) {
  struct call call = begin(env, info);
  struct queue *queue = take_queue(&call);
  if (!call.ok) return refuse(env);
  queue_close(queue);
  return NULL;
}

NAPI_MODULE_INIT() {
  const napi_property_descriptor functions[] = {
      {.utf8name = "open", .method = js_open},
      {.utf8name = "read", .method = js_read},
      {.utf8name = "fetch", .method = js_fetch},
      {.utf8name = "status", .method = js_status},
      {.utf8name = "stop", .method = js_stop},
      {.utf8name = "close", .method = js_close},
      {.utf8name = "notify", .method = js_notify},
      {.utf8name = "compileFilter", .method = js_compile_filter},
      {.utf8name = "userId", .method = js_user_id},
      {.utf8name = "becomeUser", .method = js_become_user},
      {.utf8name = "queueOpen", .method = js_queue_open},
      {.utf8name = "queueRead", .method = js_queue_read},
      {.utf8name = "queueAccept", .method = js_queue_accept},
      {.utf8name = "queueClose", .method = js_queue_close},
  };
  napi_define_properties(env, exports, sizeof functions / sizeof *functions, functions);
  return exports;
}

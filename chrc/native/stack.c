/* Runs a function on a stack of a size to suit the memory, since native code recurses on the C stack.
 *
 * Each thread reserves its own, and pays only for the pages that it touches. It stays the same
 * thread, so Ctrl-C, host functions and thread-local state work as they do in the interpreter.
 */
#define _XOPEN_SOURCE 700
#define _DARWIN_C_SOURCE
#include <Python.h>
#include <pthread.h>
#include <sys/mman.h>
#include <ucontext.h>

#define KEPT ((size_t)1 << 20) /* what stays resident between calls */
#define GUARD ((size_t)1 << 16)

typedef struct {
    char *base;
    size_t size;
    int in_use;
    ucontext_t caller, callee;
    PyObject *function, *argument, *result;
} Stack;

static pthread_key_t stacks;
static size_t largest;

static void release(void *pointer) {
    Stack *stack = pointer;
    munmap(stack->base, stack->size);
    free(stack);
}

static char *map(void *place, size_t size) {
    int flags = MAP_PRIVATE | MAP_ANON | MAP_NORESERVE | (place ? MAP_FIXED : 0);
    char *base = mmap(place, size, PROT_READ | PROT_WRITE, flags, -1, 0);
    return base == MAP_FAILED ? NULL : base;
}

static void serve(void) {
    Stack *stack = pthread_getspecific(stacks);
    for (;;) {
        stack->result = PyObject_CallOneArg(stack->function, stack->argument);
        swapcontext(&stack->callee, &stack->caller);
    }
}

static Stack *reserve(void) {
    Stack *stack = calloc(1, sizeof *stack);
    for (size_t size = largest; stack && size > KEPT * 2; size = size / 2 / KEPT * KEPT) {
        if ((stack->base = map(NULL, size))) {
            stack->size = size;
            mprotect(stack->base, GUARD, PROT_NONE);
            getcontext(&stack->callee);
            stack->callee.uc_stack.ss_sp = stack->base;
            stack->callee.uc_stack.ss_size = size;
            makecontext(&stack->callee, serve, 0);
            pthread_setspecific(stacks, stack);
            return stack;
        }
    }
    free(stack);
    return NULL;
}

/* Give back the pages of a deep run. New pages are zero, so any other byte shows their use. */
static void shrink(Stack *stack) {
    char *edge = stack->base + stack->size - KEPT;
    for (size_t *word = (size_t *)edge - 128; word < (size_t *)edge; word++) {
        if (*word) {
            map(stack->base + GUARD, stack->size - KEPT - GUARD);
            return;
        }
    }
}

static PyObject *on_deep_stack(PyObject *module, PyObject *const *args, Py_ssize_t count) {
    if (count != 2) {
        return PyErr_Format(PyExc_TypeError, "on_deep_stack takes a function and its argument");
    }
    Stack *stack = pthread_getspecific(stacks);
    if (!stack && !(stack = reserve())) {
        return PyErr_NoMemory();
    }
    if (stack->in_use) { /* a host function is using another solver */
        return PyObject_CallOneArg(args[0], args[1]);
    }
    stack->function = args[0];
    stack->argument = args[1];
    stack->in_use = 1;
    swapcontext(&stack->caller, &stack->callee);
    stack->in_use = 0;
    shrink(stack);
    return stack->result;
}

/* The other half is for the calls that are made between one check and the next. */
static PyObject *is_half_full(PyObject *module, PyObject *unused) {
    Stack *stack = pthread_getspecific(stacks);
    return PyBool_FromLong(stack && (uintptr_t)&stack - (uintptr_t)stack->base < stack->size / 2);
}

static PyObject *set_size(PyObject *module, PyObject *bytes) {
    size_t wanted = PyLong_AsSize_t(bytes);
    if (PyErr_Occurred()) {
        return NULL;
    }
    largest = wanted / KEPT * KEPT;
    Py_RETURN_NONE;
}

static PyMethodDef methods[] = {
    {"is_half_full", is_half_full, METH_NOARGS, NULL},
    {"set_size", set_size, METH_O, NULL},
    {"on_deep_stack", (PyCFunction)(void (*)(void))on_deep_stack, METH_FASTCALL, NULL},
    {NULL, NULL, 0, NULL},
};

static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, "stack", NULL, -1, methods};

PyMODINIT_FUNC PyInit_stack(void) {
    if (pthread_key_create(&stacks, release)) {
        return PyErr_NoMemory();
    }
    return PyModule_Create(&definition);
}

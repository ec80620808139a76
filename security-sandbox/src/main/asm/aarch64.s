// What x86_64.s has, for arm64.
        .text

run_steps:
        stp     x29, x30, [sp, -32]!
        mov     x29, sp
        str     x19, [sp, 16]
        mov     x19, x0
1:      ldr     x8, [x19]
        cbz     x8, 4f
        ldp     x0, x1, [x19, 8]
        ldp     x2, x3, [x19, 24]
        ldp     x4, x5, [x19, 40]
        cmp     x8, 4096                // a small number is a system call, and any other a function
        b.hs    2f
        svc     0
        b       3f
2:      blr     x8
3:      str     w0, [x19, 56]
        ldr     w1, [x19, 60]           // the bits of the result that stop the run
        add     x19, x19, 64
        tst     w0, w1
        b.eq    1b
4:      ldr     x19, [sp, 16]
        ldp     x29, x30, [sp], 32
        ret

        .org    128
ask_broker:
        mov     x10, x2
        adr     x9, run_steps + 65536
1:      ldaxr   w11, [x9]               // one question at a time
        cbz     w11, 0f
        mov     x8, 124                 // sched_yield
        svc     0
        b       1b
0:      mov     w11, 1
        stxr    w12, w11, [x9]
        cbnz    w12, 1b
        mov     w11, -5                 // EIO, unless an answer comes
        str     w11, [x9, 4]
        mov     x11, 24                 // the room for a descriptor
        str     x11, [x9, 72]
        mov     w11, -24                // EMFILE, unless one arrives
        str     w11, [x9, 104]
        ldr     x1, [x10, 192]          // the path: the caller's x1
        cbz     x1, 4f
        mov     x2, 0
3:      ldrb    w11, [x1, x2]           // its length, with the final zero
        add     x2, x2, 1
        cbnz    w11, 3b
        ldr     w0, [x9, 8]
        mov     x3, 0x4000              // MSG_NOSIGNAL
        mov     x4, 0
        mov     x5, 0
        mov     x8, 206                 // sendto
        svc     0
        tbnz    x0, 63, 4f
        ldr     w0, [x9, 8]
        add     x1, x9, 32
        mov     x2, 0
        mov     x8, 212                 // recvmsg
        svc     0
4:      ldrsw   x0, [x9, 4]
        cbnz    x0, 5f
        ldrsw   x0, [x9, 104]
5:      str     x0, [x10, 184]          // the result: the caller's x0
        stlr    wzr, [x9]
        ret

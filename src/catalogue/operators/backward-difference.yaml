operator: backward-difference
title: The backward difference
approximates: D
generating: (1 - z)/h

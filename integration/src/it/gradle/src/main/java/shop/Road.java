package shop;

record Road(long from, long to) {}

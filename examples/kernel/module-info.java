module example {
    requires org.ppib;
}

<style name="brick-terrace"/>
